"""Python passes self for you, and never adds it to a name."""


class Sprite:
    def __init__(self, x, y=0):
        self.x = x
        self.y = y
        self.visible = True

    def hide(self):
        self.visible = False


class Ball(Sprite):
    radius = 5

    def __init__(self, x):
        super().__init__(self, x)

    def diameter(self):
        return radius * 2

    def bounce():
        return "boing"


ball = Ball(3)
print("The ball is at x = 3:", ball.x == 3)

ball.hide
print("It is hidden now:", not ball.visible)

# ball.diameter() and ball.bounce() would crash. The underlines say why.
