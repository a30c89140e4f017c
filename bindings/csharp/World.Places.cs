using static Crowd.Native;

namespace Crowd
{
    unsafe partial class World
    {
        /// <summary>Keeps everyone inside an outline.</summary>
        public Obstacle AddBoundary(params Vec2[] outline) =>
            AddObstacle(ObstacleKind.Boundary, outline, 0);

        /// <summary>A solid polygon.</summary>
        public Obstacle AddPolygon(params Vec2[] outline) =>
            AddObstacle(ObstacleKind.Polygon, outline, 0);

        /// <summary>A wall or a door along a chain of points.</summary>
        public Obstacle AddWall(double thickness, params Vec2[] points) =>
            AddObstacle(ObstacleKind.Polyline, points, thickness / 2);

        public Obstacle AddCircle(Vec2 centre, double radius) =>
            AddObstacle(ObstacleKind.Circle, new[] { centre }, radius);

        public void Remove(Obstacle obstacle) => Check(crowd_obstacle_destroy(Handle, obstacle));

        /// <summary>Shuts (true) or opens (false) a door. Routes follow.</summary>
        public void SetEnabled(Obstacle obstacle, bool enabled) =>
            Check(crowd_obstacle_set_enabled(Handle, obstacle, enabled));

        /// <summary>Places a vehicle relative to where it was created, and gives its velocity.</summary>
        public void Move(Obstacle obstacle, Vec2 shift, double angle, Vec2 velocity)
        {
            Check(crowd_obstacle_set_pose(Handle, obstacle, shift, angle));
            Check(crowd_obstacle_set_velocity(Handle, obstacle, velocity));
        }

        /// <summary>An area that removes those who head for it, when they enter.</summary>
        public Exit AddExit(params Vec2[] outline)
        {
            fixed (Vec2* points = outline)
            {
                ExitDef def = ExitDef.Default();
                def.Area = new Polygon { Points = points, PointCount = (uint)Length(outline) };
                Exit exit;
                Check(crowd_exit_create(Handle, &def, &exit));
                return exit;
            }
        }

        public void Remove(Exit exit) => Check(crowd_exit_destroy(Handle, exit));

        Obstacle AddObstacle(ObstacleKind kind, Vec2[] outline, double radius)
        {
            fixed (Vec2* points = outline)
            {
                ObstacleDef def = ObstacleDef.Default();
                def.Kind = kind;
                def.Outline = new Polygon { Points = points, PointCount = (uint)Length(outline) };
                def.Radius = radius;
                Obstacle obstacle;
                Check(crowd_obstacle_create(Handle, &def, &obstacle));
                return obstacle;
            }
        }
    }
}
