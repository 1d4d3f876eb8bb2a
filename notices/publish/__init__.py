"""Send the built site to a web host, a folder or a zip. Start at publication.py."""
