using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.Loader;

namespace Edge.Simulator.Metering;

/// <summary>One loaded copy of the nanoFramework build that counts what it executes. Use it from one thread at a time.</summary>
internal sealed class MeteredBuild
{
    private static readonly Lazy<byte[]> CountingImage = new(() => Rewrite(byMethod: false));
    private static readonly Lazy<byte[]> ProfilingImage = new(() => Rewrite(byMethod: true));

    private readonly Assembly _assembly;
    private readonly Type _meter;
    private readonly Func<long> _total;

    /// <summary>With <paramref name="profile"/>, cost is also kept by method and allocations are counted, which runs slower.</summary>
    public MeteredBuild(bool profile = false)
    {
        var image = profile ? ProfilingImage.Value : CountingImage.Value;
        _assembly = new AssemblyLoadContext("metered").LoadFromStream(new MemoryStream(image));
        _meter = _assembly.GetType(CostCounters.TypeName, throwOnError: true)!;
        _total = _meter.GetMethod(CostCounters.TotalGetter)!.CreateDelegate<Func<long>>();
        _meter.GetField(AllocationHooks.FieldName)?.SetValue(null, (Action<object>)(item => AllocatedBytes += HeapSize.OfOne(item)));
    }

    /// <summary>Cost units spent since loading.</summary>
    public long Cost => _total();

    /// <summary>Heap bytes on the box of all that was allocated since loading. It stays 0 unless loaded to profile.</summary>
    public long AllocatedBytes { get; private set; }

    private IEnumerable<FieldInfo> MethodCounters => _meter.GetFields().Where(counter => counter.FieldType == typeof(long));

    public long CostOf(Action work)
    {
        var before = Cost;
        work();
        return Cost - before;
    }

    /// <summary>This build's twin of a type of the desktop build.</summary>
    public Type TwinOf(Type desktopType) => _assembly.GetType(desktopType.FullName!, throwOnError: true)!;

    /// <summary>This build's twin of an enum value, to pass in a dynamic call.</summary>
    public dynamic TwinOf(Enum desktopValue) => Enum.ToObject(TwinOf(desktopValue.GetType()), desktopValue);

    /// <summary>Constructs the twin of <typeparamref name="T"/>.</summary>
    public dynamic New<T>(params object?[] arguments) =>
        Activator.CreateInstance(TwinOf(typeof(T)), BindingFlags.Public | BindingFlags.Instance | BindingFlags.DoNotWrapExceptions, null, arguments, null)!;

    /// <summary>An implementation of the twin of listener interface <typeparamref name="T"/> that costs nothing and hands each call to <paramref name="onCall"/>.</summary>
    public dynamic Listener<T>(Action<string, object?[]>? onCall = null) => ListenerStub.Create(TwinOf(typeof(T)), onCall ?? ((_, _) => { }));

    /// <summary>Each method's own cost so far, dearest first. Empty unless loaded to profile.</summary>
    public IReadOnlyList<(string Method, long Cost)> Profile() =>
    [
        .. MethodCounters
            .Select(counter => (Method: counter.Name, Cost: (long)counter.GetValue(null)!))
            .Where(entry => entry.Cost > 0)
            .OrderByDescending(entry => entry.Cost),
    ];

    /// <summary>Reads the summed cost of the methods whose full names begin in one of these ways. The build must be one that profiles.</summary>
    public Func<long> CounterOf(params string[] beginnings)
    {
        var counters = MethodCounters
            .Where(counter => beginnings.Any(beginning => counter.Name.StartsWith(beginning, StringComparison.Ordinal)))
            .Select(counter => (Expression)Expression.Field(null, counter));
        return Expression.Lambda<Func<long>>(counters.Aggregate(Expression.Add)).Compile();
    }

    /// <summary>Heap bytes on the box of all that <paramref name="root"/> holds, and of the static data in these namespaces.</summary>
    public int BytesOf(object root, params string[] namespaces) =>
        HeapSize.Of(root, _assembly.GetTypes().Where(type => namespaces.Any(name => type.FullName!.StartsWith(name + ".", StringComparison.Ordinal))));

    private static byte[] Rewrite(bool byMethod)
    {
        using var module = NanoBuild.Read();
        DesktopBinding.Apply(module);
        CostCounters.AddTo(module, byMethod);
        if (byMethod)
        {
            AllocationHooks.AddTo(module);
        }

        var image = new MemoryStream();
        module.Write(image);
        return image.ToArray();
    }
}
