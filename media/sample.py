class Basket:
    items = []

    def __init__(self, owner):
        self.owner = owner

    def add(self, item):
        self.items.append(item)


class GiftBasket(Basket):
    def __init__(self, owner, card):
        super().__init__(owner)
        self.card = card


ada = Basket("Ada")
bob = GiftBasket("Bob", "Happy birthday!")
ada.add("apple")
print(bob.items)  # Should be empty.
