"""Signatures of the methods for premium at current rates."""

from generator.methods.catalogue.signatures import Method

METHODS: dict[str, Method] = {}
