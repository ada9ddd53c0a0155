import { testsOf } from '../../support/rule-tests';

const { reports, fixes, accepts } = testsOf('called-callback');
const UNRUN = { run: false };

describe('called-callback', () => {
  it('hands over the target of a thread', () =>
    fixes(`
      import threading
      class Loader:
          def __init__(self):
              self.loaded = False
    -         self.worker = threading.Thread(target=«self.load()»)  # warning: target= gets None
    +         self.worker = threading.Thread(target=self.load)
          def load(self):
              self.loaded = True
      assert not Loader().loaded
    `));

  it('gives each callback the parameters that the library passes', () =>
    fixes(
      `
      import tkinter
      class Pad(tkinter.Frame):
          def build(self):
    -         tkinter.Button(self, command=«self.press(1)»)  # warning
    +         tkinter.Button(self, command=lambda: self.press(1))
    -         self.bind("<Return>", «self.clear()»)  # warning
    +         self.bind("<Return>", lambda event: self.clear())
    -         self.bind("<Key>", «self.press()»)  # warning
    +         self.bind("<Key>", self.press)
          def press(self, key):
              print(key)
          def clear(self):
              pass
    `,
      UNRUN,
    ));

  it('lets a lambda in a loop keep its own value', () =>
    fixes(
      `
      import tkinter
      class Pad(tkinter.Frame):
          def build(self):
              for key in range(3):
    -             tkinter.Button(self, command=«self.press(key)»)  # warning
    +             tkinter.Button(self, command=lambda key=key: self.press(key))
          def press(self, key):
              print(key)
    `,
      UNRUN,
    ));

  it("follows a parameter that the user's own class stores and calls", () =>
    reports(`
      class Alarm:
          def __init__(self, action):
              self.action = action
          def ring(self):
              self.action()
      class House:
          def __init__(self):
              self.alarm = Alarm(«self.wake()»)  # warning: Alarm gets None
          def wake(self):
              print("up")
      House().alarm.ring()
    `));

  it('accepts a method that returns a callable, in a subclass too', () =>
    accepts(`
      import threading
      class Job:
          def start(self):
              threading.Thread(target=self.task()), threading.Thread(target=self.maker())
          def task(self):
              pass
          def maker(self):
              return print
      class Printing(Job):
          def task(self):
              return print
      Printing().start()
    `));

  it("accepts a method of the user's that only shares a library's name", () =>
    accepts(`
      class Link:
          def connect(self, address):
              print(address)
      class Client:
          def open(self):
              Link().connect(self.address())
          def address(self):
              pass
      Client().open()
    `));
});
