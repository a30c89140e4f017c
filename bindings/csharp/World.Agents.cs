using System;
using static Crowd.Native;

namespace Crowd
{
    unsafe partial class World
    {
        /// <summary>Adds one person. Start from AgentDef.Default().</summary>
        public Agent AddAgent(AgentDef def)
        {
            Agent agent;
            Check(crowd_agent_create(Handle, &def, &agent));
            return agent;
        }

        /// <summary>Adds all of these people, or none.</summary>
        public Agent[] AddAgents(AgentDef[] defs)
        {
            var agents = new Agent[(int)Length(defs)];
            fixed (AgentDef* source = defs)
            fixed (Agent* target = agents)
                Check(crowd_agents_create(Handle, target, Length(defs), source, UIntPtr.Zero));
            return agents;
        }

        public void Remove(Agent agent) => Check(crowd_agent_destroy(Handle, agent));

        /// <summary>Sends someone to a point, to stay there.</summary>
        public void SetGoal(Agent agent, Vec2 goal) =>
            Check(crowd_agent_set_goal(Handle, agent, goal));

        /// <summary>Sends someone to whichever exit is best, to leave by it.</summary>
        public void SetExits(Agent agent, params Exit[] exits)
        {
            fixed (Exit* listed = exits)
                Check(crowd_agent_set_exits(Handle, agent, listed, Length(exits)));
        }

        /// <summary>For a host that does its own routing.</summary>
        public void SetPreferredVelocity(Agent agent, Vec2 velocity) =>
            Check(crowd_agent_set_preferred_velocity(Handle, agent, velocity));

        /// <summary>Moves a player at exactly this velocity; the others clear the way.</summary>
        public void Drive(Agent agent, Vec2 velocity) =>
            Check(crowd_agent_drive(Handle, agent, velocity));

        public void Stop(Agent agent) => Check(crowd_agent_stop(Handle, agent));

        public void SetSpeed(Agent agent, double speed) =>
            Check(crowd_agent_set_speed(Handle, agent, speed));

        public void Teleport(Agent agent, Vec2 position) =>
            Check(crowd_agent_teleport(Handle, agent, position));

        public Vec2 GetPosition(Agent agent)
        {
            Vec2 position;
            Check(crowd_agent_get_position(Handle, agent, &position));
            return position;
        }

        public AgentState GetState(Agent agent)
        {
            AgentState state;
            Check(crowd_agent_get_state(Handle, agent, &state));
            return state;
        }

        public int AgentCount
        {
            get
            {
                UIntPtr count;
                Check(crowd_world_get_agent_count(Handle, &count));
                return (int)count;
            }
        }

        /// <summary>
        /// Fills the start of a buffer with everyone's handles, oldest first, and returns their
        /// number. GetPositions, GetVelocities and GetFacings keep the same order.
        /// </summary>
        public int GetAgents(Agent[] buffer)
        {
            UIntPtr count = CountWithin(buffer);
            fixed (Agent* values = buffer)
                Check(crowd_agents_get_handles(Handle, null, count, values, UIntPtr.Zero));
            return (int)count;
        }

        public int GetPositions(Vec2[] buffer)
        {
            UIntPtr count = CountWithin(buffer);
            fixed (Vec2* values = buffer)
                Check(crowd_agents_get_positions(Handle, null, count, values, UIntPtr.Zero));
            return (int)count;
        }

        public int GetVelocities(Vec2[] buffer)
        {
            UIntPtr count = CountWithin(buffer);
            fixed (Vec2* values = buffer)
                Check(crowd_agents_get_velocities(Handle, null, count, values, UIntPtr.Zero));
            return (int)count;
        }

        /// <summary>In radians, anticlockwise from the x axis.</summary>
        public int GetFacings(double[] buffer)
        {
            UIntPtr count = CountWithin(buffer);
            fixed (double* values = buffer)
                Check(crowd_agents_get_facings(Handle, null, count, values, UIntPtr.Zero));
            return (int)count;
        }

        UIntPtr CountWithin(Array buffer)
        {
            int count = AgentCount;
            if ((int)Length(buffer) < count)
                throw new ArgumentException($"there are {count} agents, but room for {buffer.Length}");
            return (UIntPtr)count;
        }
    }
}
