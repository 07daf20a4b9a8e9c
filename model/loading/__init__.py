"""What acts on a block of any mechanism: loads, supports, water and earthquake, and the partial factors on them."""
