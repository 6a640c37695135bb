"""How large, how many and how often. The manual's page on rooms lists these."""

MOST_ROOMS = 50
MOST_FOLLOWERS = 500  # in one room
MOST_VOTES = 2 * MOST_FOLLOWERS  # a vote stays when its follower leaves
MOST_PROPOSALS = 30  # waiting in one room
MOST_PROPOSALS_EACH = 3  # waiting from one follower
PROPOSAL_PAUSE = 5.0  # seconds between one follower's proposals
JOINING_PAUSE = 1.0  # seconds between one visitor's tries to start or join a room
PRESENTER_GRACE = 600.0  # seconds that a room waits for its presenter

LONGEST_NAME = 60  # characters
LONGEST_NOTE = 500  # characters
LARGEST_PROPOSAL = 2**16  # bytes of a design as JSON
LARGEST_SCENE = 2**21  # bytes of a review as JSON, without its table
LARGEST_TABLE = 20 * 2**20  # bytes, compressed
LARGEST_TABLES = 200 * 2**20  # bytes, compressed, in all rooms together
