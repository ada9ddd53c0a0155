"""Where an attribute lives, and when it is not there."""


class Playlist:
    def __init__(self, songs=[]):
        self.songs = songs
        self.title = "Untitled"

    def add(self, song):
        self.songs.append(song)

    def rename(self, text):
        title = text

    def heading(self):
        return self.titel.upper()


class Point:
    __slots__ = ("x", "y")

    def __init__(self, x, y):
        self.x = x
        self.y = y

    def lift(self, z):
        self.z = z


party = Playlist()
party.add("Jump")
print("A new playlist should be empty:", Playlist().songs)

party.rename("Party")
print("This one is now called Party:", party.title)

# party.heading() and Point(1, 2).lift(3) would crash. The underlines say why.
