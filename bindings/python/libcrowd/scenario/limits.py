"""How large a scenario may be. Anything beyond is refused before any work is done."""

MAX_PEOPLE = 2_000_000
MAX_VERTICES = 1_000_000  # of all shapes together
MAX_EXTENT = 100_000.0  # m, the width or height of all that is in the scenario
MAX_COORDINATE = 1e8  # m; beyond every projected coordinate system
MAX_NESTING = 32  # of JSON, WKT collections and DXF blocks
MAX_NAMED = 10_000  # exits, doors, zones and so on, of each kind
MAX_DURATION = 1e7  # s
MAX_LEGS = 65_536  # of all journeys together, with those within others written out
