"""Reading fields that do not fall on byte boundaries."""


class Bits:
    def __init__(self, digits: str, length: int) -> None:
        """The first `length` bits of some hex digits, of which there may be an odd number."""
        self.left = length
        self._value = int(digits, 16) >> (len(digits) * 4 - length)

    def take(self, count: int) -> int:
        if count > self.left:
            raise ValueError("the frame ends too soon")
        self.left -= count
        return self._value >> self.left & ((1 << count) - 1)

    def signed(self, count: int) -> int:
        value = self.take(count)
        return value - (1 << count) if value >> (count - 1) else value

    def bytes(self, count: int | None = None) -> bytes:
        """That many bytes, or all the rest, padded with zero bits."""
        size = self.left if count is None else count * 8
        return (self.take(size) << (-size % 8)).to_bytes((size + 7) // 8)
