"""The tariff rules, pure and exact.

Read in this order: `tariffs` and `month_inputs` say what is known, `adjustment` works out the
steps, `rates` adds the result to the rate table, `bills` prices a usage, `comparison` explains the
change from the month before, and `statements` gathers it all.
"""
