class Exports:
    def __init__(self, *a: object) -> None:
        pass
