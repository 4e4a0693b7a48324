"""The door: whatever users give as a source becomes a path, a stream, a profile or plain values.

No library is imported here to ask whether a source is one of its objects. If it is, the user has
imported that library already.
"""
