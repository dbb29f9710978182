from django.dispatch import Signal

# Sent once per run, with `run`, in the transaction that makes it done or failed. So whoever sees
# a finished run also sees what the receivers did with it.
run_finished = Signal()
