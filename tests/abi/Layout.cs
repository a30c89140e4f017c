// Prints the layout of each struct and the parameter count of each function, for test_bindings.py.
using System;
using System.Reflection;
using System.Runtime.InteropServices;
using Crowd;

static class Layout
{
    static int SizeOf(Type type) =>
        type.IsPointer ? IntPtr.Size
                       : Marshal.SizeOf(type.IsEnum ? Enum.GetUnderlyingType(type) : type);

    static void Main()
    {
        foreach (Type type in typeof(Native).Assembly.GetExportedTypes())
        {
            if (!type.IsValueType || type.IsEnum || type.IsNested || type == typeof(Bool))
                continue;
            Console.WriteLine($"{type.Name.ToLowerInvariant()} {SizeOf(type)}");
            foreach (var field in type.GetFields())
            {
                string name = $"{type.Name}.{field.Name}".ToLowerInvariant();
                IntPtr offset = Marshal.OffsetOf(type, field.Name);
                Console.WriteLine($"{name} {offset} {SizeOf(field.FieldType)}");
            }
        }
        foreach (MethodInfo method in typeof(Native).GetMethods())
        {
            if (!method.Attributes.HasFlag(MethodAttributes.PinvokeImpl))
                continue;
            Marshal.Prelink(method); // throws unless the library has it
            Console.WriteLine($"{method.Name} {method.GetParameters().Length}");
        }
    }
}
