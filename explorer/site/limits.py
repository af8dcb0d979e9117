"""The sizes that the static site takes. They are below the server's, as it may run on a phone."""

MAX_POINTS = 200_000
MAX_FILE_BYTES = 10**7
MAX_CODE_LENGTH = 50_000
MAX_MEMORY = 10**9
"""The bytes that one worker's Python may hold."""
MAX_CHECK_SECONDS = 120
CHECKED_POINTS = 400
"""The size of the largest input of a check, unless --max-points asks for another."""
