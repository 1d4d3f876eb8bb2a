"""Reading a customer list as a billing system or Excel saved it."""
