"""The TETRA radio's Peripheral Equipment Interface."""
