"""Which __init__ methods run. Hover over Copier to see their order."""


class Device:
    def __init__(self):
        self.name = "device"


class Printer(Device):
    def __init__(self):
        Device.__init__(self)
        self.paper = 500


class Scanner(Device):
    def __init__(self):
        super().__init__()
        self.dpi = 300


class Copier(Printer, Scanner):
    pass


class Phone(Device):
    def __init__(self):
        self.name = "phone"
        super().__init__()


class Lamp:
    def _init_(self):
        self.watts = 40


print("A copier can scan:", hasattr(Copier(), "dpi"))
print("A phone is called phone:", Phone().name)
print("A lamp has its watts:", hasattr(Lamp(), "watts"))
