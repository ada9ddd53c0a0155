"""Where super() goes. Hover over it to see the method that it reaches."""


class Report:
    def __init__(self):
        self.width = 20

    def title(self):
        return "Report"

    def cell(self, value):
        return str(value).rjust(self.width)


class Invoice(Report):
    def title(self):
        return super.title() + " of sales"

    def rule(self):
        return "-" * super().width

    def row(self, values):
        return "".join(super().cell(value) for value in values)


def attempt(action, *arguments):
    try:
        print(action(*arguments))
    except (AttributeError, TypeError) as error:
        print(f"{action.__name__}() crashes: {error}")


invoice = Invoice()
attempt(invoice.title)
attempt(invoice.rule)
attempt(invoice.row, [1, 2])
