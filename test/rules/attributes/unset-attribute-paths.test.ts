import { testsOf } from '../../support/rule-tests';

const { reports, accepts } = testsOf('unset-attribute');

describe('unset-attribute, on some paths', () => {
  it('reports what a method sets only for some objects, and reads for all', () =>
    reports(`
      class Page:
          def __init__(self, margin=None): self.margin = margin
          def lay_out(self):
              if self.margin is None:
                  self.edge = 1
              return «self.edge»  # warning: decides whether lay_out() sets edge
      Page(3).lay_out()
    `));

  it('accepts it behind the same test, and where the test changes with the first call', () =>
    accepts(`
      class Page:
          def __init__(self, margin=None, is_stale=True):
              self.margin, self.is_stale = margin, is_stale
          def lay_out(self):
              if self.margin is None:
                  self.edge = 1
              if self.is_stale:
                  self.lines, self.is_stale = [], False
              return self.lines, self.edge if self.margin is None else 0
      Page(3).lay_out()
    `));

  it('reports a test of what __init__ stores only where it is given', () =>
    reports(`
      class Page:
          def __init__(self, picture=None):
              if picture is not None:
                  self.picture = picture
          def paint(self):
              if «self.picture»: pass  # warning: decides whether __init__() sets picture
      Page().paint()
    `));

  it('accepts that test where the class has a value too', () =>
    accepts(`
      class Page:
          picture = None
          def __init__(self, picture=None):
              if picture:
                  self.picture = picture
          def paint(self):
              if self.picture: pass
      Page().paint()
    `));

  it('reports a test for None in the method that resets to None', () =>
    reports(`
      class Alarm:
          def arm(self): self.job = object()
          def disarm(self):
              if «self.job» is None:  # warning: Only arm() sets job
                  return
              self.job = None
      eval("Alarm()").disarm()
    `));

  it('accepts a test for the None that the setting method may choose', () =>
    accepts(`
      class Queue:
          def open(self, path): self.file = open(path) if path else None
          def close(self):
              if self.file is not None:
                  self.file.close()
      queue = Queue()
      queue.open("")
      queue.close()
    `));

  const meter = (delay, read) => `
      class Delay:
          def __init__(self, owner): ${delay}
      class Meter:
          def __init__(self):
              self.delay = Delay(self)
              ${read}
              self.words = {}
          def clear(self): self.words = {}
          def reset(self): self.clear()
      Meter()
    `;

  it('reports an early read after a helper that has no way to the setting method', () =>
    reports(meter('self.owner = owner', 'print(«self.words»)  # error')));

  it('accepts it after a helper that has one', () => accepts(meter('owner.reset()', 'print(self.words)')));

  it('gives one info for all reads of a name', () =>
    reports(`
      class Parcel:
          def __init__(self, weight):
              if weight > 10: self.fee = 5
          def price(self): return «self.fee»  # info
          def tax(self): return self.fee / 5
    `));
});
