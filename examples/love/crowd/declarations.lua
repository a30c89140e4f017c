-- Written by bindings/generate.py from include/crowd, where each item is documented.
require("ffi").cdef([[
static const int32_t CROWD_OK = 0;
static const int32_t CROWD_ERROR_ARGUMENT = 1;
static const int32_t CROWD_ERROR_HANDLE = 2;
static const int32_t CROWD_ERROR_MEMORY = 3;
static const int32_t CROWD_ERROR_GEOMETRY = 4;
static const int32_t CROWD_ERROR_LIMIT = 5;
static const int32_t CROWD_ERROR_BLOCKED = 6;
static const int32_t CROWD_ERROR_UNSUPPORTED = 7;
static const int32_t CROWD_ERROR_SNAPSHOT = 8;
static const int32_t CROWD_POTENTIAL_SPEED = 0;
static const int32_t CROWD_POTENTIAL_SEVERITY = 1;
static const int32_t CROWD_POTENTIAL_DISTANCE = 2;
static const int32_t CROWD_FORMULATION_GRADIENT = 0;
static const int32_t CROWD_FORMULATION_ARGMIN = 1;
static const int32_t CROWD_MODEL_LEAST_EFFORT = 0;
static const int32_t CROWD_MODEL_RATIONAL = 1;
static const int32_t CROWD_MODEL_MANOEUVRE = 2;
static const int32_t CROWD_MODEL_SOCIAL_FORCE = 3;
static const int32_t CROWD_NAVIGATION_DEFAULT = 0;
static const int32_t CROWD_NAVIGATION_DIRECT = 1;
static const int32_t CROWD_NAVIGATION_SHORTEST = 2;
static const int32_t CROWD_NAVIGATION_QUICKEST = 3;
static const int32_t CROWD_NAVIGATION_ROADMAP = 4;
static const int32_t CROWD_INTENT_STAND = 0;
static const int32_t CROWD_INTENT_GOAL = 1;
static const int32_t CROWD_INTENT_EXITS = 2;
static const int32_t CROWD_INTENT_VELOCITY = 3;
static const int32_t CROWD_INTENT_DRIVEN = 4;
static const int32_t CROWD_AGENT_STANDING = 0;
static const int32_t CROWD_AGENT_WALKING = 1;
static const int32_t CROWD_AGENT_ARRIVED = 2;
static const int32_t CROWD_AGENT_NO_ROUTE = 3;
static const int32_t CROWD_AGENT_WAITING = 4;
static const int32_t CROWD_AGENT_STUCK = 5;
static const int32_t CROWD_DISTRIBUTION_NONE = 0;
static const int32_t CROWD_DISTRIBUTION_CONSTANT = 1;
static const int32_t CROWD_DISTRIBUTION_UNIFORM = 2;
static const int32_t CROWD_DISTRIBUTION_NORMAL = 3;
static const int32_t CROWD_DISTRIBUTION_LOGNORMAL = 4;
static const int32_t CROWD_DISTRIBUTION_EXPONENTIAL = 5;
static const int32_t CROWD_EVENT_ARRIVED = 1;
static const int32_t CROWD_EVENT_EXITED = 2;
static const int32_t CROWD_EVENT_ROUTE_LOST = 3;
static const int32_t CROWD_EVENT_ROUTE_FOUND = 4;
static const int32_t CROWD_EVENT_EMITTED = 5;
static const int32_t CROWD_EVENT_REACHED = 6;
static const int32_t CROWD_EVENT_RELEASED = 7;
static const int32_t CROWD_EVENT_JOURNEY_ENDED = 8;
static const int32_t CROWD_EVENT_CROSSED_FORWARD = 9;
static const int32_t CROWD_EVENT_CROSSED_BACKWARD = 10;
static const int32_t CROWD_EVENT_DOOR_SHUT = 11;
static const int32_t CROWD_EVENT_DOOR_OPENED = 12;
static const int32_t CROWD_EVENT_OVERFLOW = 13;
static const int32_t CROWD_EVENT_STUCK = 14;
static const int32_t CROWD_FIELD_DISTANCE = 0;
static const int32_t CROWD_FIELD_TIME = 1;
static const int32_t CROWD_LP_NEAREST = 0;
static const int32_t CROWD_LP_LEAST_EFFORT = 1;
static const int32_t CROWD_OBSTACLE_POLYGON = 0;
static const int32_t CROWD_OBSTACLE_BOUNDARY = 1;
static const int32_t CROWD_OBSTACLE_POLYLINE = 2;
static const int32_t CROWD_OBSTACLE_CIRCLE = 3;
static const int32_t CROWD_INSTRUCTION_SET_BEST = 0;
static const int32_t CROWD_INSTRUCTION_SET_PLAIN = 1;
static const int32_t CROWD_INSTRUCTION_SET_SSE2 = 2;
static const int32_t CROWD_INSTRUCTION_SET_AVX2 = 3;
static const int32_t CROWD_INSTRUCTION_SET_AVX512 = 4;
static const int32_t CROWD_INSTRUCTION_SET_NEON = 5;
static const int32_t CROWD_STAGE_PREPARE = 0;
static const int32_t CROWD_STAGE_SORT = 1;
static const int32_t CROWD_STAGE_PLAN = 2;
static const int32_t CROWD_STAGE_ROUTE = 3;
static const int32_t CROWD_STAGE_WALK = 4;
static const int32_t CROWD_STAGE_REPORT = 5;
static const int32_t CROWD_VORONOI_MOST_EDGES = 128;
static const int32_t CROWD_VORONOI_HORIZON = -1;
static const int32_t CROWD_VORONOI_LIMITED_MIDPOINT = 0;
static const int32_t CROWD_VORONOI_MIDPOINT = 1;
static const int32_t CROWD_VORONOI_VERTEX = 2;

typedef uint64_t crowd_agent;
typedef uint64_t crowd_obstacle;
typedef uint64_t crowd_exit;
typedef uint64_t crowd_journey;
typedef uint32_t crowd_bool;
typedef int32_t crowd_status;
typedef int32_t crowd_potential_kind;
typedef int32_t crowd_formulation;
typedef int32_t crowd_model;
typedef int32_t crowd_navigation;
typedef int32_t crowd_intent;
typedef int32_t crowd_agent_state;
typedef uint64_t crowd_counting_line;
typedef int32_t crowd_distribution_kind;
typedef int32_t crowd_event_type;
typedef uint64_t crowd_field;
typedef int32_t crowd_field_measure;
typedef uint64_t crowd_waypoint;
typedef int32_t crowd_lp_objective;
typedef int32_t crowd_obstacle_kind;
typedef int32_t crowd_instruction_set;
typedef int32_t crowd_stage;
typedef uint64_t crowd_source;
typedef int32_t crowd_voronoi_predictor;
typedef uint64_t crowd_zone;
typedef struct crowd_world crowd_world;
typedef struct crowd_vec2 crowd_vec2;
typedef struct crowd_segment crowd_segment;
typedef struct crowd_polygon crowd_polygon;
typedef struct crowd_half_plane crowd_half_plane;
typedef struct crowd_pedestrian crowd_pedestrian;
typedef struct crowd_perception_def crowd_perception_def;
typedef struct crowd_encounter crowd_encounter;
typedef struct crowd_potential_def crowd_potential_def;
typedef struct crowd_agent_def crowd_agent_def;
typedef struct crowd_body crowd_body;
typedef struct crowd_repulsion_def crowd_repulsion_def;
typedef struct crowd_friction_def crowd_friction_def;
typedef struct crowd_wall_repulsion_def crowd_wall_repulsion_def;
typedef struct crowd_counting_line_def crowd_counting_line_def;
typedef struct crowd_distribution crowd_distribution;
typedef struct crowd_door_change crowd_door_change;
typedef struct crowd_event crowd_event;
typedef struct crowd_exit_def crowd_exit_def;
typedef struct crowd_travel_time_def crowd_travel_time_def;
typedef struct crowd_field_info crowd_field_info;
typedef struct crowd_guard_def crowd_guard_def;
typedef struct crowd_waypoint_def crowd_waypoint_def;
typedef struct crowd_branch crowd_branch;
typedef struct crowd_leg crowd_leg;
typedef struct crowd_journey_def crowd_journey_def;
typedef struct crowd_lp_def crowd_lp_def;
typedef struct crowd_obstacle_def crowd_obstacle_def;
typedef struct crowd_parameter_info crowd_parameter_info;
typedef struct crowd_world_def crowd_world_def;
typedef struct crowd_batch crowd_batch;
typedef struct crowd_source_def crowd_source_def;
typedef struct crowd_voronoi_def crowd_voronoi_def;
typedef struct crowd_voronoi_cell crowd_voronoi_cell;
typedef struct crowd_voronoi_edge crowd_voronoi_edge;
typedef struct crowd_voronoi_opening crowd_voronoi_opening;
typedef struct crowd_zone_def crowd_zone_def;
typedef void *(*crowd_allocate_fn)(size_t size, void *context);
typedef void (*crowd_release_fn)(void *block, void *context);
typedef void (*crowd_job_fn)(void *argument, uint32_t index);
typedef void (*crowd_run_jobs_fn)(crowd_job_fn job, void *argument, uint32_t count,
    void *context);

struct crowd_vec2 {
    double x;
    double y;
};

struct crowd_segment {
    crowd_vec2 a;
    crowd_vec2 b;
};

struct crowd_polygon {
    const crowd_vec2 *points;
    const uint32_t *ring_sizes;
    uint32_t point_count;
    uint32_t ring_count;
};

struct crowd_half_plane {
    crowd_vec2 normal;
    double limit;
    crowd_bool hard;
    uint32_t reserved;
};

struct crowd_pedestrian {
    crowd_vec2 position;
    crowd_vec2 velocity;
};

struct crowd_perception_def {
    uint32_t size;
    uint32_t reserved;
    double horizon;
    double personal_space;
    double field_of_view;
    double least_relative_speed;
    double cone_radius;
};

struct crowd_encounter {
    double time_to_interaction;
    double distance_to_interaction;
    double closest_approach;
    int32_t other;
    crowd_bool perceived;
};

struct crowd_potential_def {
    uint32_t size;
    crowd_potential_kind kind;
    crowd_vec2 target_velocity;
    double gain;
    double speed_gain;
    double distance_gradient;
    double veer_right;
    uint32_t directions;
    uint32_t speeds;
    double persistence;
    double evasion;
    double evasion_time;
};

struct crowd_agent_def {
    uint32_t size;
    crowd_model model;
    crowd_vec2 position;
    crowd_vec2 velocity;
    double facing;
    crowd_bool has_facing;
    crowd_navigation navigation;
    double radius;
    double shoulders;
    double chest;
    double speed;
    double top_speed;
    double resting_power;
    double walking_cost;
    crowd_intent intent;
    uint32_t exit_count;
    const crowd_exit *exits;
    crowd_vec2 goal;
    crowd_vec2 preferred_velocity;
    crowd_bool fixed;
    int32_t priority;
    uint32_t layers;
    uint32_t mask;
    uint64_t user_data;
    crowd_journey journey;
    double reaction_time;
    crowd_potential_kind potential;
    crowd_formulation formulation;
};

struct crowd_body {
    crowd_vec2 position;
    crowd_vec2 velocity;
    double facing;
    double radius;
    double shoulders;
    double chest;
    crowd_bool driven;
    uint32_t reserved;
};

struct crowd_repulsion_def {
    uint32_t size;
    uint32_t reserved;
    double strength;
    double decay;
    double power;
    double range;
};

struct crowd_friction_def {
    uint32_t size;
    uint32_t reserved;
    double strength;
    double stopping_density;
    double relief;
};

struct crowd_wall_repulsion_def {
    uint32_t size;
    uint32_t reserved;
    double strength;
    double decay;
    double power;
    double range;
    double greatest_push;
    double body_width;
    double time;
    const crowd_body *bodies;
    const crowd_segment *walls;
    uint32_t body_count;
    uint32_t wall_count;
};

struct crowd_counting_line_def {
    uint32_t size;
    uint32_t reserved;
    crowd_vec2 left;
    crowd_vec2 right;
    uint64_t user_data;
};

struct crowd_distribution {
    crowd_distribution_kind kind;
    uint32_t reserved;
    double mean;
    double deviation;
    double minimum;
    double maximum;
};

struct crowd_door_change {
    double time;
    crowd_bool enabled;
    uint32_t reserved;
};

struct crowd_event {
    crowd_event_type type;
    uint32_t reserved;
    double time;
    crowd_agent agent;
    uint64_t subject;
    uint64_t user_data;
};

struct crowd_exit_def {
    uint32_t size;
    uint32_t reserved;
    crowd_polygon area;
    uint64_t user_data;
};

struct crowd_travel_time_def {
    uint32_t size;
    uint32_t columns;
    uint32_t rows;
    uint32_t exact_reach;
    double spacing;
    const double *speeds;
    const uint8_t *targets;
};

struct crowd_field_info {
    crowd_bool dynamic;
    uint32_t reserved;
    crowd_vec2 low;
    crowd_vec2 high;
    double spacing;
    double clearance;
    double mean_speed;
    uint64_t node_count;
};

struct crowd_guard_def {
    uint32_t size;
    uint32_t reserved;
    double dt;
    const crowd_body *bodies;
    const crowd_segment *walls;
    const double *turns;
    uint32_t body_count;
    uint32_t wall_count;
};

struct crowd_waypoint_def {
    uint32_t size;
    crowd_bool holding;
    crowd_polygon area;
    crowd_vec2 centre;
    double radius;
    crowd_distribution wait;
    uint64_t user_data;
};

struct crowd_branch {
    uint32_t leg;
    uint32_t reserved;
    double weight;
};

struct crowd_leg {
    const uint64_t *places;
    const crowd_branch *branches;
    uint32_t place_count;
    uint32_t branch_count;
};

struct crowd_journey_def {
    uint32_t size;
    uint32_t leg_count;
    const crowd_leg *legs;
};

struct crowd_lp_def {
    uint32_t size;
    crowd_lp_objective objective;
    crowd_vec2 target;
    double speed;
    double top_speed;
    const crowd_half_plane *planes;
    uint32_t plane_count;
    uint32_t reserved;
};

struct crowd_obstacle_def {
    uint32_t size;
    crowd_obstacle_kind kind;
    crowd_polygon outline;
    double radius;
    crowd_bool enabled;
    uint32_t reserved;
    uint64_t user_data;
};

struct crowd_parameter_info {
    const char *group;
    const char *name;
    const char *unit;
    const char *meaning;
    double default_value;
    double minimum;
    double maximum;
    const char *successor_group;
    const char *successor_name;
};

struct crowd_world_def {
    uint32_t size;
    uint32_t threads;
    uint64_t seed;
    uint64_t identity;
    crowd_vec2 origin;
    crowd_bool has_origin;
    crowd_instruction_set instruction_set;
    crowd_allocate_fn allocate;
    crowd_release_fn release;
    void *allocator_context;
    crowd_run_jobs_fn run_jobs;
    void *jobs_context;
    crowd_bool shows_stuck;
    uint32_t reserved;
};

struct crowd_batch {
    double time;
    double duration;
    uint32_t count;
    uint32_t reserved;
};

struct crowd_source_def {
    uint32_t size;
    uint32_t batch_count;
    crowd_polygon area;
    const crowd_agent_def *agent;
    const crowd_batch *timetable;
    double rate;
    double start;
    double end;
    crowd_bool random_gaps;
    uint32_t reserved;
    uint64_t limit;
    crowd_distribution speed;
    crowd_distribution radius;
    crowd_distribution shoulders;
    crowd_distribution chest;
    crowd_distribution reaction_time;
    uint64_t user_data;
};

struct crowd_voronoi_def {
    uint32_t size;
    crowd_voronoi_predictor predictor;
    crowd_segment own;
    double horizon;
    double dense_area;
    const crowd_segment *sites;
    uint32_t site_count;
    uint32_t reserved;
};

struct crowd_voronoi_cell {
    double area;
    crowd_bool bounded;
    crowd_bool dense;
    uint32_t edge_count;
    uint32_t opening_count;
};

struct crowd_voronoi_edge {
    crowd_vec2 start;
    crowd_vec2 control;
    crowd_vec2 end;
    int32_t site;
    uint32_t reserved;
};

struct crowd_voronoi_opening {
    crowd_vec2 candidate;
    crowd_vec2 vertex;
    crowd_vec2 midpoint;
    double width;
    int32_t right;
    int32_t left;
};

struct crowd_zone_def {
    uint32_t size;
    uint32_t reserved;
    crowd_polygon area;
    double speed_factor;
    double route_cost;
    uint64_t user_data;
};

const char *crowd_status_string(crowd_status status);
const char *crowd_version(void);
crowd_status crowd_perception_def_init(crowd_perception_def *def, size_t size);
const char *crowd_perception_def_error(const crowd_perception_def *def);
crowd_status crowd_perception_pairwise(const crowd_perception_def *def,
    const crowd_pedestrian *viewer, const crowd_pedestrian *others, size_t other_count,
    crowd_encounter *encounters);
crowd_status crowd_perception_nearest(const crowd_perception_def *def,
    const crowd_pedestrian *viewer, const crowd_pedestrian *others, size_t other_count,
    const crowd_vec2 *velocities, size_t count, crowd_encounter *encounters);
crowd_status crowd_perception_density(const crowd_perception_def *def,
    const crowd_pedestrian *viewers, size_t count, const crowd_pedestrian *others,
    size_t other_count, double *densities);
crowd_status crowd_potential_def_init(crowd_potential_def *def, size_t size);
const char *crowd_potential_def_error(const crowd_potential_def *def);
crowd_status crowd_potential_evaluate(const crowd_potential_def *def,
    const crowd_perception_def *perception, const crowd_pedestrian *viewer,
    const crowd_pedestrian *others, size_t other_count, const crowd_vec2 *velocities,
    size_t count, double *values, crowd_vec2 *gradients);
crowd_status crowd_potential_minimise(const crowd_potential_def *def,
    const crowd_perception_def *perception, const crowd_pedestrian *viewer,
    const crowd_pedestrian *others, size_t other_count, crowd_vec2 *velocity);
crowd_status crowd_agent_def_init(crowd_agent_def *def, size_t size);
crowd_status crowd_agent_create(crowd_world *world, const crowd_agent_def *def,
    crowd_agent *agent);
crowd_status crowd_agent_destroy(crowd_world *world, crowd_agent agent);
crowd_status crowd_agent_get_def(const crowd_world *world, crowd_agent agent,
    crowd_agent_def *def, size_t size);
crowd_status crowd_agent_configure(crowd_world *world, crowd_agent agent,
    const crowd_agent_def *def);
crowd_status crowd_agent_set_speed(crowd_world *world, crowd_agent agent, double speed);
crowd_status crowd_agent_teleport(crowd_world *world, crowd_agent agent, crowd_vec2 position);
crowd_status crowd_agent_set_goal(crowd_world *world, crowd_agent agent, crowd_vec2 goal);
crowd_status crowd_agent_set_exits(crowd_world *world, crowd_agent agent,
    const crowd_exit *exits, size_t count);
crowd_status crowd_agent_set_preferred_velocity(crowd_world *world, crowd_agent agent,
    crowd_vec2 velocity);
crowd_status crowd_agent_drive(crowd_world *world, crowd_agent agent, crowd_vec2 velocity);
crowd_status crowd_agent_stop(crowd_world *world, crowd_agent agent);
crowd_status crowd_agent_get_position(const crowd_world *world, crowd_agent agent,
    crowd_vec2 *position);
crowd_status crowd_agent_get_velocity(const crowd_world *world, crowd_agent agent,
    crowd_vec2 *velocity);
crowd_status crowd_agent_get_facing(const crowd_world *world, crowd_agent agent,
    double *facing);
crowd_status crowd_agent_get_state(const crowd_world *world, crowd_agent agent,
    crowd_agent_state *state);
crowd_status crowd_agent_get_energy(const crowd_world *world, crowd_agent agent,
    double *energy);
crowd_status crowd_agent_get_user_data(const crowd_world *world, crowd_agent agent,
    uint64_t *user_data);
crowd_status crowd_agent_get_exits(const crowd_world *world, crowd_agent agent,
    crowd_exit *exits, size_t capacity, size_t *count);
crowd_status crowd_world_get_agent_count(const crowd_world *world, size_t *count);
crowd_status crowd_agents_create(crowd_world *world, crowd_agent *agents, size_t count,
    const crowd_agent_def *defs, size_t stride);
crowd_status crowd_agents_destroy(crowd_world *world, const crowd_agent *agents, size_t count);
crowd_status crowd_agents_get_handles(const crowd_world *world, const crowd_agent *agents,
    size_t count, crowd_agent *handles, size_t stride);
crowd_status crowd_agents_get_positions(const crowd_world *world, const crowd_agent *agents,
    size_t count, crowd_vec2 *positions, size_t stride);
crowd_status crowd_agents_get_velocities(const crowd_world *world, const crowd_agent *agents,
    size_t count, crowd_vec2 *velocities, size_t stride);
crowd_status crowd_agents_get_facings(const crowd_world *world, const crowd_agent *agents,
    size_t count, double *facings, size_t stride);
crowd_status crowd_agents_get_states(const crowd_world *world, const crowd_agent *agents,
    size_t count, crowd_agent_state *states, size_t stride);
crowd_status crowd_agents_get_energies(const crowd_world *world, const crowd_agent *agents,
    size_t count, double *energies, size_t stride);
crowd_status crowd_agents_get_user_data(const crowd_world *world, const crowd_agent *agents,
    size_t count, uint64_t *user_data, size_t stride);
crowd_status crowd_agents_get_sizes(const crowd_world *world, const crowd_agent *agents,
    size_t count, crowd_vec2 *sizes, size_t stride);
crowd_status crowd_agents_set_goals(crowd_world *world, const crowd_agent *agents, size_t count,
    const crowd_vec2 *goals, size_t stride);
crowd_status crowd_agents_set_preferred_velocities(crowd_world *world,
    const crowd_agent *agents, size_t count, const crowd_vec2 *velocities, size_t stride);
crowd_status crowd_agents_drive(crowd_world *world, const crowd_agent *agents, size_t count,
    const crowd_vec2 *velocities, size_t stride);
crowd_status crowd_agents_set_speeds(crowd_world *world, const crowd_agent *agents,
    size_t count, const double *speeds, size_t stride);
crowd_status crowd_repulsion_def_init(crowd_repulsion_def *def, size_t size);
const char *crowd_repulsion_def_error(const crowd_repulsion_def *def);
crowd_status crowd_friction_def_init(crowd_friction_def *def, size_t size);
const char *crowd_friction_def_error(const crowd_friction_def *def);
crowd_status crowd_repulsion_profile(const crowd_repulsion_def *def, const double *distances,
    size_t count, double *potentials, double *forces);
crowd_status crowd_repulsion_from_people(const crowd_repulsion_def *def,
    const crowd_pedestrian *people, size_t count, const crowd_pedestrian *others,
    size_t other_count, crowd_vec2 *accelerations);
crowd_status crowd_repulsion_from_walls(const crowd_repulsion_def *def,
    const crowd_pedestrian *people, size_t count, const crowd_segment *walls, size_t wall_count,
    crowd_vec2 *accelerations);
crowd_status crowd_friction_profile(const crowd_friction_def *def, const double *densities,
    size_t count, double *coefficients);
crowd_status crowd_wall_repulsion_def_init(crowd_wall_repulsion_def *def, size_t size);
const char *crowd_wall_repulsion_def_error(const crowd_wall_repulsion_def *def);
crowd_status crowd_wall_repulsion_apply(const crowd_wall_repulsion_def *def,
    crowd_vec2 *velocities);
crowd_status crowd_counting_line_def_init(crowd_counting_line_def *def, size_t size);
crowd_status crowd_counting_line_create(crowd_world *world, const crowd_counting_line_def *def,
    crowd_counting_line *line);
crowd_status crowd_counting_line_destroy(crowd_world *world, crowd_counting_line line);
crowd_status crowd_counting_line_get_counts(const crowd_world *world, crowd_counting_line line,
    uint64_t *forward, uint64_t *backward);
crowd_status crowd_counting_line_get_user_data(const crowd_world *world,
    crowd_counting_line line, uint64_t *user_data);
const char *crowd_distribution_error(const crowd_distribution *distribution);
crowd_status crowd_distribution_draw(const crowd_distribution *distribution, uint64_t seed,
    uint64_t stream, uint64_t first, size_t count, double *values);
crowd_status crowd_obstacle_set_schedule(crowd_world *world, crowd_obstacle obstacle,
    const crowd_door_change *changes, size_t count, double period);
crowd_status crowd_world_get_event_count(const crowd_world *world, size_t *count);
crowd_status crowd_world_get_events(const crowd_world *world, size_t first, size_t count,
    crowd_event *events, size_t size);
crowd_status crowd_exit_def_init(crowd_exit_def *def, size_t size);
crowd_status crowd_exit_create(crowd_world *world, const crowd_exit_def *def, crowd_exit *exit);
crowd_status crowd_exit_destroy(crowd_world *world, crowd_exit exit);
crowd_status crowd_exit_get_count(const crowd_world *world, crowd_exit exit, uint64_t *count);
crowd_status crowd_exit_get_user_data(const crowd_world *world, crowd_exit exit,
    uint64_t *user_data);
crowd_status crowd_travel_time_def_init(crowd_travel_time_def *def, size_t size);
const char *crowd_travel_time_def_error(const crowd_travel_time_def *def);
crowd_status crowd_travel_time(const crowd_travel_time_def *def, double *times);
crowd_status crowd_world_get_fields(const crowd_world *world, crowd_field *fields,
    size_t capacity, size_t *count);
crowd_status crowd_agent_get_field(crowd_world *world, crowd_agent agent, crowd_field *field);
crowd_status crowd_field_get_info(const crowd_world *world, crowd_field field,
    crowd_field_info *info, size_t size);
crowd_status crowd_field_sample(crowd_world *world, crowd_field field,
    crowd_field_measure measure, const crowd_vec2 *points, size_t count, double *values,
    crowd_vec2 *headings);
crowd_status crowd_guard_def_init(crowd_guard_def *def, size_t size);
const char *crowd_guard_def_error(const crowd_guard_def *def);
crowd_status crowd_guard_apply(const crowd_guard_def *def, crowd_vec2 *velocities,
    double *turns);
crowd_status crowd_waypoint_def_init(crowd_waypoint_def *def, size_t size);
crowd_status crowd_waypoint_create(crowd_world *world, const crowd_waypoint_def *def,
    crowd_waypoint *waypoint);
crowd_status crowd_waypoint_destroy(crowd_world *world, crowd_waypoint waypoint);
crowd_status crowd_waypoint_release(crowd_world *world, crowd_waypoint waypoint, size_t count,
    size_t *released);
crowd_status crowd_waypoint_set_holding(crowd_world *world, crowd_waypoint waypoint,
    crowd_bool holding);
crowd_status crowd_waypoint_get_holding(const crowd_world *world, crowd_waypoint waypoint,
    crowd_bool *holding);
crowd_status crowd_waypoint_get_counts(const crowd_world *world, crowd_waypoint waypoint,
    uint64_t *reached, uint64_t *waiting);
crowd_status crowd_waypoint_get_user_data(const crowd_world *world, crowd_waypoint waypoint,
    uint64_t *user_data);
crowd_status crowd_journey_def_init(crowd_journey_def *def, size_t size);
crowd_status crowd_journey_create(crowd_world *world, const crowd_journey_def *def,
    crowd_journey *journey);
crowd_status crowd_journey_destroy(crowd_world *world, crowd_journey journey);
crowd_status crowd_agent_set_journey(crowd_world *world, crowd_agent agent,
    crowd_journey journey);
crowd_status crowd_agent_get_journey(const crowd_world *world, crowd_agent agent,
    crowd_journey *journey, uint32_t *leg);
crowd_status crowd_agent_set_reaction_time(crowd_world *world, crowd_agent agent,
    double seconds);
crowd_status crowd_lp_def_init(crowd_lp_def *def, size_t size);
const char *crowd_lp_def_error(const crowd_lp_def *def);
crowd_status crowd_lp_solve(const crowd_lp_def *def, crowd_vec2 *velocity, double *slack);
crowd_status crowd_obstacle_def_init(crowd_obstacle_def *def, size_t size);
crowd_status crowd_obstacle_create(crowd_world *world, const crowd_obstacle_def *def,
    crowd_obstacle *obstacle);
crowd_status crowd_obstacle_destroy(crowd_world *world, crowd_obstacle obstacle);
crowd_status crowd_obstacle_set_enabled(crowd_world *world, crowd_obstacle obstacle,
    crowd_bool enabled);
crowd_status crowd_obstacle_get_enabled(const crowd_world *world, crowd_obstacle obstacle,
    crowd_bool *enabled);
crowd_status crowd_obstacle_set_pose(crowd_world *world, crowd_obstacle obstacle,
    crowd_vec2 shift, double angle);
crowd_status crowd_obstacle_set_velocity(crowd_world *world, crowd_obstacle obstacle,
    crowd_vec2 velocity);
crowd_status crowd_obstacle_get_user_data(const crowd_world *world, crowd_obstacle obstacle,
    uint64_t *user_data);
size_t crowd_parameter_count(void);
crowd_status crowd_parameter_describe(size_t index, crowd_parameter_info *info, size_t size);
crowd_status crowd_world_set_parameter(crowd_world *world, const char *name, double value);
crowd_status crowd_world_get_parameter(const crowd_world *world, const char *name,
    double *value);
crowd_status crowd_agent_get_path(const crowd_world *world, crowd_agent agent,
    crowd_vec2 *points, size_t capacity, size_t *count);
crowd_status crowd_world_find_agents(const crowd_world *world, crowd_vec2 centre, double radius,
    crowd_agent *agents, size_t capacity, size_t *count);
crowd_status crowd_world_has_line_of_sight(crowd_world *world, crowd_vec2 from, crowd_vec2 to,
    double clearance, crowd_bool *clear);
crowd_status crowd_world_is_walkable(crowd_world *world, crowd_vec2 point, double clearance,
    crowd_bool *walkable);
crowd_status crowd_world_find_free_spot(crowd_world *world, const crowd_agent_def *def,
    double reach, crowd_vec2 *spot);
crowd_status crowd_world_watch_agent(crowd_world *world, crowd_agent agent);
crowd_status crowd_world_get_half_planes(const crowd_world *world, crowd_half_plane *planes,
    size_t capacity, size_t *count);
crowd_status crowd_world_def_init(crowd_world_def *def, size_t size);
const char *crowd_world_def_error(const crowd_world_def *def);
crowd_status crowd_world_create(const crowd_world_def *def, crowd_world **world);
void crowd_world_destroy(crowd_world *world);
crowd_status crowd_world_step(crowd_world *world, double dt);
const char *crowd_world_error(const crowd_world *world);
crowd_status crowd_world_get_time(const crowd_world *world, double *time);
crowd_status crowd_world_get_instruction_set(const crowd_world *world,
    crowd_instruction_set *instruction_set);
crowd_status crowd_world_get_stage_time(const crowd_world *world, crowd_stage stage,
    double *seconds);
crowd_status crowd_world_save(const crowd_world *world, void *bytes, size_t capacity,
    size_t *size);
crowd_status crowd_world_load(const crowd_world_def *def, const void *bytes, size_t size,
    crowd_world **world);
const char *crowd_snapshot_error(const void *bytes, size_t size);
crowd_status crowd_world_get_hash(const crowd_world *world, uint64_t *hash);
crowd_status crowd_source_def_init(crowd_source_def *def, size_t size);
crowd_status crowd_source_create(crowd_world *world, const crowd_source_def *def,
    crowd_source *source);
crowd_status crowd_source_destroy(crowd_world *world, crowd_source source);
crowd_status crowd_source_get_counts(const crowd_world *world, crowd_source source,
    uint64_t *emitted, uint64_t *waiting);
crowd_status crowd_source_is_finished(const crowd_world *world, crowd_source source,
    crowd_bool *finished);
crowd_status crowd_source_get_user_data(const crowd_world *world, crowd_source source,
    uint64_t *user_data);
crowd_status crowd_voronoi_torso(crowd_vec2 position, double facing, double shoulders,
    double chest, crowd_segment *axis);
crowd_status crowd_voronoi_def_init(crowd_voronoi_def *def, size_t size);
const char *crowd_voronoi_def_error(const crowd_voronoi_def *def);
crowd_status crowd_voronoi_compute(const crowd_voronoi_def *def, crowd_voronoi_cell *cell,
    crowd_voronoi_edge *edges, size_t edge_capacity, crowd_voronoi_opening *openings,
    size_t opening_capacity);
crowd_status crowd_zone_def_init(crowd_zone_def *def, size_t size);
crowd_status crowd_zone_create(crowd_world *world, const crowd_zone_def *def, crowd_zone *zone);
crowd_status crowd_zone_destroy(crowd_world *world, crowd_zone zone);
crowd_status crowd_zone_set_effect(crowd_world *world, crowd_zone zone, double speed_factor,
    double route_cost);
crowd_status crowd_zone_get_effect(const crowd_world *world, crowd_zone zone,
    double *speed_factor, double *route_cost);
crowd_status crowd_zone_get_user_data(const crowd_world *world, crowd_zone zone,
    uint64_t *user_data);
]])
