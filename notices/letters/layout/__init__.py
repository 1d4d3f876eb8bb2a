"""The letter's page, the slots that it keeps for each customer, and the envelope's window."""
