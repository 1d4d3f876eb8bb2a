"""What every package needs: the language of messages, problems, text files and worker processes."""
