"""Tables of measurements, shear tests and joint surveys: reading them, and making inputs of them."""
