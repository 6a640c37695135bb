"""The former home of the working."""
