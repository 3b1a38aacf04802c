using System.Runtime.Loader;
using Edge.Dsp.Heart;
using Edge.Simulator.Metering;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Edge.Firmware.Tests.Metering;

public class MeterTests
{
    [Theory]
    [InlineData(0, 2 + 1)]
    [InlineData(5, 2 + (5 * (11 + 1 + 7)) + 1)]
    public void CostIsInstructionsPlusTenForEachCall(int turns, long expected)
    {
        using var module = CountdownModule();
        CostCounters.AddTo(module, byMethod: false);
        var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        var assembly = new AssemblyLoadContext(null).LoadFromStream(image);

        assembly.GetType("Sample")!.GetMethod("Countdown")!.Invoke(null, [turns]);

        Assert.Equal(expected, assembly.GetType(CostCounters.TypeName)!.GetMethod(CostCounters.TotalGetter)!.Invoke(null, null));
    }

    [Fact]
    public void EachLoadedBuildCountsAndProfilesOnItsOwn()
    {
        var (used, idle) = (new MeteredBuild(profile: true), new MeteredBuild(profile: true));

        used.New<Beat>();

        Assert.Equal([("Edge.Dsp.Heart.Beat..ctor", 13)], used.Profile());
        Assert.Equal((13, 0), (used.Cost, idle.Cost));
    }

    [Fact]
    public void EachLoadedBuildGetsItsOwnListener()
    {
        var calls = new List<string>();
        foreach (var device in new[] { new MeteredBuild(), new MeteredBuild() })
        {
            device.Listener<IBeatListener>((method, arguments) => calls.Add($"{method}({arguments[0]!.GetType().Name})")).OnBeat(device.New<Beat>());
        }

        Assert.Equal(["OnBeat(Beat)", "OnBeat(Beat)"], calls);
    }

    [Fact]
    public void ObjectsArraysAndWhatTheCoreLibraryMakesCountAsAllocated()
    {
        var device = new MeteredBuild(profile: true);

        object line = device.New<Protocol.JsonLine>(100);
        var constructed = device.AllocatedBytes;
        ((dynamic)line).Add("seventeen letters");

        // The line itself is made by the test. Its constant words pass through arrays of characters, which it does not keep.
        Assert.InRange(constructed, HeapSize.Of(line) - HeapSize.OfOne(line), 2 * HeapSize.Of(line));
        Assert.Equal(HeapSize.Of(new char[17]), device.AllocatedBytes - constructed);
    }

    [Fact]
    public void HeapSizeFollowsTheInterpretersRules()
    {
        var shared = new short[1000];
        var fields = typeof(Beat).GetFields(System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.Public | System.Reflection.BindingFlags.NonPublic);

        Assert.Equal(2028, HeapSize.Of(shared));
        Assert.Equal(48 + 2028, HeapSize.Of(new[] { shared, shared }));
        Assert.Equal(12 * (1 + fields.Length), HeapSize.Of(new Beat()));
        Assert.Equal((36, 12), (HeapSize.Of(new string('a', 12)), HeapSize.Of("a literal stays in flash")));
    }

    // static void Countdown(int n) { while (n != 0) { Nothing(); n--; } }
    private static ModuleDefinition CountdownModule()
    {
        var module = ModuleDefinition.CreateModule("Sample", ModuleKind.Dll);
        var type = new TypeDefinition("", "Sample", TypeAttributes.Public, module.TypeSystem.Object);
        module.Types.Add(type);
        var nothing = new MethodDefinition("Nothing", MethodAttributes.Static, module.TypeSystem.Void);
        nothing.Body.GetILProcessor().Emit(OpCodes.Ret);
        type.Methods.Add(nothing);

        var countdown = new MethodDefinition("Countdown", MethodAttributes.Public | MethodAttributes.Static, module.TypeSystem.Void);
        countdown.Parameters.Add(new ParameterDefinition(module.TypeSystem.Int32));
        type.Methods.Add(countdown);
        var il = countdown.Body.GetILProcessor();
        var (test, done) = (il.Create(OpCodes.Ldarg_0), il.Create(OpCodes.Ret));
        il.Append(test);
        il.Emit(OpCodes.Brfalse, done);
        il.Emit(OpCodes.Call, nothing);
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4_1);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Starg, countdown.Parameters[0]);
        il.Emit(OpCodes.Br, test);
        il.Append(done);
        return module;
    }
}
