// The safe wrapper as a game uses it. Each public method is a test.
using System;
using System.Collections.Generic;
using System.Reflection;
using Crowd;

static class WrapperTests
{
    static void Expect(bool holds)
    {
        if (!holds)
            throw new Exception("an expectation failed");
    }

    static T Thrown<T>(Action action) where T : Exception
    {
        try
        {
            action();
        }
        catch (T error)
        {
            return error;
        }
        throw new Exception($"no {typeof(T).Name} was thrown");
    }

    static bool Near(Vec2 point, double x, double y) =>
        Math.Abs(point.X - x) < 0.1 && Math.Abs(point.Y - y) < 0.1;

    static AgentDef At(double x, double y)
    {
        AgentDef def = AgentDef.Default();
        def.Position = new Vec2(x, y);
        return def;
    }

    static void Run(World world, double seconds)
    {
        for (int i = 0; i < seconds * 10; i++)
            world.Step(0.1);
    }

    public static void TwoPeopleSwapPlacesRoundAPillar(World world)
    {
        world.AddCircle(new Vec2(0, 0), 1);
        AgentDef west = At(-5, 0);
        west.UserData = 1UL << 63;
        Agent[] pair = world.AddAgents(new[] { west, At(5, 0) });
        world.SetGoal(pair[0], new Vec2(5, 0));
        world.SetGoal(pair[1], new Vec2(-5, 0));
        List<Event> events = new List<Event>(), all = new List<Event>();
        while (world.Time < 20)
        {
            world.Step(0.1);
            world.GetEvents(events);
            all.AddRange(events);
        }
        Event arrival = all.Find(each => each.Agent == pair[0]);
        Expect(all.Count == 2 && arrival.Type == EventType.Arrived && arrival.UserData == 1UL << 63);
        Expect(Near(world.GetPosition(pair[0]), 5, 0) && Near(world.GetPosition(pair[1]), -5, 0));
        Expect(world.GetState(pair[1]) == AgentState.Arrived);
    }

    public static void BulkReadsListEveryoneOldestFirst(World world)
    {
        Agent[] added = world.AddAgents(new[] { At(50, 0), At(20, 0), At(0, 0) });
        world.Remove(added[1]);
        world.Drive(added[0], new Vec2(0, 2));
        world.SetPreferredVelocity(added[2], new Vec2(-1, 0));
        Run(world, 3);
        var agents = new Agent[8];
        var vectors = new Vec2[8];
        var facings = new double[8];
        Expect(world.GetAgents(agents) == 2 && agents[0] == added[0] && agents[1] == added[2]);
        Expect(world.GetPositions(vectors) == 2 && Near(vectors[0], 50, 6));
        Expect(world.GetVelocities(vectors) == 2 && Near(vectors[1], -1, 0));
        Expect(world.GetFacings(facings) == 2 && Math.Abs(facings[0] - Math.PI / 2) < 0.1);
        Thrown<ArgumentException>(() => world.GetPositions(new Vec2[1]));
    }

    public static void SpeedStopAndTeleportTakeEffect(World world)
    {
        Agent agent = world.AddAgent(At(0, 0));
        world.SetSpeed(agent, 0.5);
        world.SetGoal(agent, new Vec2(100, 0));
        Run(world, 10);
        Expect(Math.Abs(world.GetPosition(agent).X - 5) < 0.5);
        world.Stop(agent);
        world.Teleport(agent, new Vec2(7, 8));
        Run(world, 1);
        Expect(Near(world.GetPosition(agent), 7, 8));
    }

    public static void AMovedObstacleLeavesItsPlaceFree(World world)
    {
        Obstacle cart = world.AddPolygon(new Vec2(-1, -1), new Vec2(1, -1), new Vec2(0, 1));
        Expect(Thrown<CrowdException>(() => world.AddAgent(At(0, 0))).Status == Status.ErrorBlocked);
        world.Move(cart, new Vec2(10, 0), 0, new Vec2(1, 0));
        world.AddAgent(At(0, 0));
        Thrown<CrowdException>(() => world.AddAgent(At(10, 0)));
        world.Remove(cart);
        world.AddAgent(At(10, 0));
    }

    public static void ErrorsSayWhatWasWrong(World world)
    {
        Agent gone = world.AddAgent(At(0, 0));
        world.Remove(gone);
        Expect(Thrown<CrowdException>(() => world.Stop(gone)).Status == Status.ErrorHandle);
        Expect(Thrown<CrowdException>(() => world.Step(-1)).Message.Contains("dt"));
        Expect(Thrown<CrowdException>(() => world.SetParameter("größe", 1)).Message.Contains("größe"));
        Thrown<ArgumentNullException>(() => world.AddPolygon(null));
        WorldDef def = WorldDef.Default();
        def.Threads = 100000;
        Expect(Thrown<CrowdException>(() => new World(def)).Message.Contains("threads"));
        Expect(Thrown<CrowdException>(() => new World(new byte[99])).Status == Status.ErrorSnapshot);
    }

    public static void ADisposedWorldThrowsInsteadOfCrashing(World world)
    {
        world.Dispose();
        Thrown<ObjectDisposedException>(() => world.Step(0.1));
    }

    public static void ASnapshotGoesOnAlikeWithTheSameHandles(World world)
    {
        Agent agent = world.AddAgent(At(0, 0));
        world.SetGoal(agent, new Vec2(20, 0));
        Run(world, 1);
        ulong earlier = world.Hash;
        using (var copy = new World(world.Save()))
        {
            Run(world, 2);
            Run(copy, 2);
            Expect(copy.Hash == world.Hash && copy.Hash != earlier);
            Expect(copy.GetPosition(agent).X == world.GetPosition(agent).X);
        }
    }

    public static void AFrameMakesNoGarbage(World world)
    {
        world.SetGoal(world.AddAgent(At(0, 0)), new Vec2(50, 0));
        var positions = new Vec2[1];
        var events = new List<Event>(4);
        long before = 0;
        for (int frame = 0; frame < 1000; frame++)
        {
            if (frame == 500)
                before = GC.GetAllocatedBytesForCurrentThread();
            world.Step(0.1);
            world.GetPositions(positions);
            world.GetEvents(events);
        }
        Expect(GC.GetAllocatedBytesForCurrentThread() == before);
    }

    static void Main()
    {
        foreach (var test in typeof(WrapperTests).GetMethods(BindingFlags.Public | BindingFlags.Static))
        {
            using (var world = new World())
                test.Invoke(null, new object[] { world });
            Console.WriteLine($"passed {test.Name}");
        }
    }
}
