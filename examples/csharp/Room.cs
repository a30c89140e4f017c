// Forty people leave a room once its door opens. From the top folder, with Mono:
//
//   mcs -unsafe -out:build/room.exe bindings/csharp/*.cs examples/csharp/Room.cs
//   LD_LIBRARY_PATH=build/lib mono build/room.exe
using System;
using System.Collections.Generic;
using Crowd;

static class Room
{
    static Vec2[] Box(double west, double south, double east, double north) => new[] {
        new Vec2(west, south), new Vec2(east, south), new Vec2(east, north), new Vec2(west, north)
    };

    static int Main()
    {
        using (var world = new World())
        {
            world.AddBoundary(Box(0, 0, 14, 8));
            world.AddWall(0.2, new Vec2(10, 0), new Vec2(10, 3.3));
            world.AddWall(0.2, new Vec2(10, 4.7), new Vec2(10, 8));
            Obstacle door = world.AddWall(0.2, new Vec2(10, 3.3), new Vec2(10, 4.7));
            Exit street = world.AddExit(Box(13, 0, 14, 8));

            AgentDef def = AgentDef.Default();
            for (int i = 0; i < 40; i++)
            {
                def.Position = new Vec2(1 + i % 8, 2 + i / 8);
                world.SetExits(world.AddAgent(def), street);
            }

            var events = new List<Event>();
            int left = 0;
            while (world.AgentCount > 0 && world.Time < 300)
            {
                world.SetEnabled(door, world.Time < 5);
                world.Step(0.1);
                world.GetEvents(events);
                foreach (Event happened in events)
                    left += happened.Type == EventType.Exited ? 1 : 0;
            }
            Console.WriteLine($"{left} people left in {world.Time:F1} s");
            return world.AgentCount == 0 ? 0 : 1;
        }
    }
}
