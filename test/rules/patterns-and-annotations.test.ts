import { testsOf } from '../support/rule-tests';

describe('undefined-attribute, in patterns and annotations,', () => {
  const { reports, accepts } = testsOf('undefined-attribute');

  it('reports a value that a `case` names', () =>
    reports(`
      import enum
      class Color(enum.Enum):
          RED = 1
      match [Color.RED]:
          case [0 | Color.«REDD»]: pass  # error: REDD
    `));

  it('accepts annotations that are never evaluated', () =>
    accepts(`
      class Color: pass
      def paint(color: "Color.Shade", other: list["Color.Tint"]) -> "Color().missing":
          mixed: Color.Blend = color
          return mixed
      paint(1, [])
    `));

  it('follows a quoted type beside others that it cannot follow', () =>
    reports(`
      from typing import Annotated
      class Brush: pass
      def paint(brush: Annotated["Brush", range(3)]):
          return brush.«width»  # warning: width
      paint(eval("Brush()"))
    `));
});
