using System;
using System.Collections.Generic;
using System.Text;
using static Crowd.Native;

namespace Crowd
{
    /// <summary>
    /// A simulation, in metres and seconds. Use it from one thread at a time. A call that fails
    /// throws CrowdException. Stepping and reading make no garbage.
    /// </summary>
    public sealed unsafe partial class World : IDisposable
    {
        /// <summary>For the functions of Native that have no method here.</summary>
        public WorldHandle Handle { get; }

        /// <summary>An open plane with nobody on it.</summary>
        public World() : this(WorldDef.Default()) { }

        public World(WorldDef def)
        {
            WorldHandle handle;
            Status status = crowd_world_create(&def, out handle);
            Handle = handle;
            if (status != Status.Ok)
                throw Refusal(status, crowd_world_def_error(&def));
        }

        /// <summary>Goes on bit for bit from what Save gave, and accepts its handles.</summary>
        public World(byte[] snapshot) : this(snapshot, WorldDef.Default()) { }

        public World(byte[] snapshot, WorldDef def)
        {
            fixed (byte* bytes = snapshot)
            {
                WorldHandle handle;
                Status status = crowd_world_load(&def, bytes, Length(snapshot), out handle);
                Handle = handle;
                if (status == Status.Ok)
                    return;
                byte* reason = crowd_world_def_error(&def);
                throw Refusal(
                    status, reason != null ? reason : crowd_snapshot_error(bytes, Length(snapshot)));
            }
        }

        public void Dispose() => Handle.Dispose();

        /// <summary>Throws unless a call on this world succeeded.</summary>
        public void Check(Status status)
        {
            if (status != Status.Ok)
                throw Refusal(status, crowd_world_error(Handle));
        }

        /// <summary>Advances by dt seconds, and replaces the events.</summary>
        public void Step(double dt) => Check(crowd_world_step(Handle, dt));

        /// <summary>The sum of all steps.</summary>
        public double Time
        {
            get
            {
                double time;
                Check(crowd_world_get_time(Handle, &time));
                return time;
            }
        }

        /// <summary>Equal on all machines that made the same calls.</summary>
        public ulong Hash
        {
            get
            {
                ulong hash;
                Check(crowd_world_get_hash(Handle, &hash));
                return hash;
            }
        }

        /// <summary>A snapshot, for the constructor.</summary>
        public byte[] Save()
        {
            UIntPtr size;
            Check(crowd_world_save(Handle, null, UIntPtr.Zero, &size));
            var snapshot = new byte[(ulong)size];
            fixed (byte* bytes = snapshot)
                Check(crowd_world_save(Handle, bytes, size, &size));
            return snapshot;
        }

        /// <summary>Replaces the contents of a list with what happened in the last step.</summary>
        public void GetEvents(List<Event> events)
        {
            UIntPtr count;
            Check(crowd_world_get_event_count(Handle, &count));
            events.Clear();
            for (int i = 0; i < (int)count; i++)
            {
                Event next;
                Check(crowd_world_get_events(Handle, (UIntPtr)i, (UIntPtr)1, &next,
                                             (UIntPtr)sizeof(Event)));
                events.Add(next);
            }
        }

        /// <summary>Sets a constant of a model by its full name.</summary>
        public void SetParameter(string name, double value)
        {
            fixed (byte* text = Encoding.UTF8.GetBytes(name + '\0'))
                Check(crowd_world_set_parameter(Handle, text, value));
        }

        static CrowdException Refusal(Status status, byte* reason) =>
            new CrowdException(status, Text(reason) ?? Text(crowd_status_string(status)));

        static UIntPtr Length(Array array)
        {
            if (array == null)
                throw new ArgumentNullException(nameof(array));
            return (UIntPtr)array.Length;
        }
    }
}
