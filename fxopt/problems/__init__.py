"""The Problem protocol, frame sizing, the stepped column and the registry."""
