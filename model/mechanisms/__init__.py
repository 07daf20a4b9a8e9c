"""The ways in which a block can fail: the contract that each meets, the registry, and a folder for each."""
