using System.Reflection;
using System.Text;

namespace Edge.Simulator.Metering;

/// <summary>
/// What an object graph takes on the ESP32's managed heap, by the interpreter's rules: a 12-byte block for an object and
/// for each field, and a 20-byte header for an array. Objects that are not device code, such as a virtual board, count nothing.
/// </summary>
internal static class HeapSize
{
    private const int Block = 12;
    private const int ArrayHeader = 20;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private static readonly string[] DeviceAssemblies = ["Edge.Nano", "Edge.Dsp", "Edge.Protocol", "Edge.Firmware"];

    /// <summary>Bytes of all that is reachable from <paramref name="root"/> and from the static fields of <paramref name="withStaticsOf"/>.</summary>
    public static int Of(object root, IEnumerable<Type>? withStaticsOf = null)
    {
        var statics = (withStaticsOf ?? []).SelectMany(type => type.GetFields(Declared | BindingFlags.Static)).Where(field => !field.IsLiteral).ToArray();
        var pending = new Stack<object?>([root, .. statics.Select(field => field.GetValue(null))]);
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var bytes = Block * statics.Length;
        while (pending.TryPop(out var item))
        {
            if (item is not null && !IsInline(item.GetType()) && seen.Add(item))
            {
                bytes += OwnBytes(item, pending);
            }
        }

        return bytes;
    }

    /// <summary>Bytes of <paramref name="item"/> without what it refers to.</summary>
    public static int OfOne(object item) => IsInline(item.GetType()) ? 2 * Block : OwnBytes(item, []);

    public static int OfArray(int elementBytes) => WholeBlocks(ArrayHeader + elementBytes);

    public static int OfText(int utf8Bytes) => WholeBlocks(Block + utf8Bytes + 1);

    private static int OwnBytes(object item, Stack<object?> pending)
    {
        switch (item)
        {
            // A literal's characters stay in flash, and only its header is on the heap.
            case string text when ReferenceEquals(string.IsInterned(text), text):
                return Block;
            case string text:
                return OfText(Encoding.UTF8.GetByteCount(text));
            case Array array when array.GetType().GetElementType() is { } element && IsInline(element):
                var primitive = element.IsEnum ? element.GetEnumUnderlyingType() : element;
                return OfArray(array.Length * Buffer.ByteLength(Array.CreateInstance(primitive, 1)));
            case Array array:
                foreach (var element in array)
                {
                    pending.Push(element);
                }

                return OfArray(array.Length * Block);
            case var _ when DeviceAssemblies.Contains(item.GetType().Assembly.GetName().Name):
                var fields = 0;
                for (var type = item.GetType(); type is not null; type = type.BaseType)
                {
                    foreach (var field in type.GetFields(Declared | BindingFlags.Instance))
                    {
                        fields++;
                        pending.Push(field.GetValue(item));
                    }
                }

                return Block * (1 + fields);
            default:
                return 0;
        }
    }

    private static bool IsInline(Type type) => type.IsPrimitive || type.IsEnum;

    private static int WholeBlocks(int bytes) => (bytes + Block - 1) / Block * Block;
}
