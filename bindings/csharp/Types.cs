using System;
using System.Runtime.InteropServices;

namespace Crowd
{
    /// <summary>Every function of the C interface, under its C name.</summary>
    public static unsafe partial class Native
    {
#if (UNITY_IOS || UNITY_WEBGL) && !UNITY_EDITOR
        const string Library = "__Internal";
#else
        const string Library = "libcrowd";
#endif

        /// <summary>Copies a string that the library owns.</summary>
        public static string Text(byte* text)
        {
            if (text == null)
                return null;
            int length = 0;
            while (text[length] != 0)
                length++;
            return System.Text.Encoding.UTF8.GetString(text, length);
        }
    }

    /// <summary>Owns a crowd_world. Passing one that is disposed throws.</summary>
    public sealed class WorldHandle : SafeHandle
    {
        public WorldHandle() : base(IntPtr.Zero, true) { }

        public override bool IsInvalid => handle == IntPtr.Zero;

        protected override bool ReleaseHandle()
        {
            Native.Release(handle);
            return true;
        }
    }

    partial class Native
    {
        // A SafeHandle cannot pass itself while it is being released.
        [DllImport(Library, EntryPoint = "crowd_world_destroy",
                   CallingConvention = CallingConvention.Cdecl)]
        internal static extern void Release(IntPtr world);
    }

    /// <summary>crowd_bool: four bytes that convert to and from bool.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Bool
    {
        uint value;

        public static implicit operator bool(Bool flag) => flag.value != 0;

        public static implicit operator Bool(bool flag) => new Bool { value = flag ? 1u : 0u };
    }

    partial struct Vec2
    {
        public Vec2(double x, double y)
        {
            X = x;
            Y = y;
        }

        public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
    }

    /// <summary>A call failed, and left the world as it was.</summary>
    public sealed class CrowdException : Exception
    {
        public CrowdException(Status status, string message) : base(message)
        {
            Status = status;
        }

        public Status Status { get; }
    }
}
