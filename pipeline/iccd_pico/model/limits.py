"""Limits on input, far above real use, so that no file can exhaust the machine."""

MEGABYTE = 1 << 20

RECORD_BYTES = 16 * MEGABYTE
RECORD_FIELDS = 200_000
VALUE_CHARACTERS = 1_000_000
NESTING_DEPTH = 64

ARCHIVE_DEPTH = 3
ARCHIVE_RATIO = 300
ARCHIVE_ALLOWANCE = 64 * MEGABYTE  # any archive may expand to this, whatever its ratio
WHOLE_FILE_BYTES = 256 * MEGABYTE  # for what cannot be streamed: a workbook, a zip inside a zip
SHEET_CELLS = 20_000_000
REPEATED_CELLS = 1_000_000  # filled cells that an ODS file makes by repeating one
IMAGE_PIXELS = 100_000_000
IMAGE_BYTES = 640 * MEGABYTE
RECORD_IMAGES = 100
UPLOAD_BYTES = 20 * 1024 * MEGABYTE  # all the files that one workspace of the app takes
UPLOAD_FILES = 200_000
ROW_VALUES = 20_000
LIST_COLUMNS = 2000
JSON_LD_BYTES = 48 * MEGABYTE  # unless its keys are in the order that lets it stream
PARSER_BYTES = 2048 * MEGABYTE  # the memory of the process that parses a workbook or RDF
