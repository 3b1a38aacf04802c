using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Edge.Simulator.Metering;

/// <summary>Rewrites a module, once it counts its cost, so that it hands each object that it allocates to a delegate at no cost.</summary>
internal static class AllocationHooks
{
    /// <summary>The static field of <see cref="CostCounters.TypeName"/> that takes the delegate.</summary>
    public const string FieldName = "OnAllocated";

    public static void AddTo(ModuleDefinition module)
    {
        var meter = module.GetType(CostCounters.TypeName);
        var hook = Hook(module, meter);
        foreach (var body in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody).Select(method => method.Body))
        {
            body.SimplifyMacros();
            var il = body.GetILProcessor();
            foreach (var allocation in body.Instructions.Where(Allocates).ToArray())
            {
                il.InsertAfter(allocation, Instruction.Create(OpCodes.Call, hook));
                il.InsertAfter(allocation, Instruction.Create(OpCodes.Dup));
            }

            body.OptimizeMacros();
        }

        meter.Methods.Add(hook);
    }

    // A method of the core library that returns a string or an array has made a new one.
    private static bool Allocates(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newarr or Code.Box => true,
        Code.Newobj => !((MethodReference)instruction.Operand).DeclaringType.IsValueType,
        Code.Call or Code.Callvirt => instruction.Operand is MethodReference { DeclaringType.Scope.Name: "mscorlib", ReturnType: { IsArray: true } or { MetadataType: MetadataType.String } },
        _ => false,
    };

    // static void Allocated(object item) { if (OnAllocated != null) OnAllocated(item); }
    private static MethodDefinition Hook(ModuleDefinition module, TypeDefinition meter)
    {
        var field = new FieldDefinition(FieldName, FieldAttributes.Public | FieldAttributes.Static, module.ImportReference(typeof(Action<object>)));
        meter.Fields.Add(field);
        var hook = new MethodDefinition("Allocated", MethodAttributes.Public | MethodAttributes.Static, module.TypeSystem.Void);
        hook.Parameters.Add(new ParameterDefinition(module.TypeSystem.Object));
        var il = hook.Body.GetILProcessor();
        var done = il.Create(OpCodes.Ret);
        il.Emit(OpCodes.Ldsfld, field);
        il.Emit(OpCodes.Brfalse, done);
        il.Emit(OpCodes.Ldsfld, field);
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Callvirt, module.ImportReference(typeof(Action<object>).GetMethod(nameof(Action.Invoke))));
        il.Append(done);
        return hook;
    }
}
