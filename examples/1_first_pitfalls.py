"""Start here. Run this file, hover over each underline, and press Ctrl+. to fix it."""


class Basket:
    items = []

    def add(self, item):
        self.items.append(item)


class Ticket:
    issued = 0

    def __init__(self):
        self.issued += 1


class Account:
    def __init__(self):
        self.balance = 0


class Savings(Account):
    def __init__(self, rate):
        self.rate = rate


class Checking(Account):
    def __init__(self):
        super(Account, self).__init__()


class Order:
    def __init__(self, size):
        self.size = size
        if size > 100:
            return False


mine, yours = Basket(), Basket()
mine.add("pear")
print("Your basket should be empty:", yours.items)

Ticket(), Ticket()
print("Two tickets were issued:", Ticket.issued)

print("A savings account has a balance:", hasattr(Savings(2), "balance"))
print("So has a checking account:", hasattr(Checking(), "balance"))
print("Only a large order would crash:", Order(3).size)
