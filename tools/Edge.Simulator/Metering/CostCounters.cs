using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Edge.Simulator.Metering;

/// <summary>
/// Rewrites a module so that it counts its own cost: one unit for each IL instruction, and ten more for each call.
/// Every basic block adds its cost as it begins. The counters are static fields, so each loaded copy has its own.
/// </summary>
internal static class CostCounters
{
    public const string TypeName = "Meter";
    public const string TotalGetter = "Total";
    public const int CallCost = 10;

    /// <summary>With <paramref name="byMethod"/>, the counter type also gets a public field for each method, named after it. By default all types count.</summary>
    public static void AddTo(ModuleDefinition module, bool byMethod, Func<TypeDefinition, bool>? counts = null)
    {
        var meter = new TypeDefinition("", TypeName, TypeAttributes.Public | TypeAttributes.Abstract | TypeAttributes.Sealed, module.TypeSystem.Object);
        var total = new FieldDefinition("total", FieldAttributes.Assembly | FieldAttributes.Static, module.TypeSystem.Int64);
        meter.Fields.Add(total);
        foreach (var method in module.GetTypes().Where(counts ?? (_ => true)).SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            Instrument(method.Body, byMethod ? [total, CounterOf(method, meter)] : [total]);
        }

        var getter = new MethodDefinition(TotalGetter, MethodAttributes.Public | MethodAttributes.Static, module.TypeSystem.Int64);
        getter.Body.Instructions.Add(Instruction.Create(OpCodes.Ldsfld, total));
        getter.Body.Instructions.Add(Instruction.Create(OpCodes.Ret));
        meter.Methods.Add(getter);
        module.Types.Add(meter);
    }

    private static FieldDefinition CounterOf(MethodDefinition method, TypeDefinition meter)
    {
        var name = $"{method.DeclaringType.FullName}.{method.Name}";
        var counter = meter.Fields.FirstOrDefault(field => field.Name == name);
        if (counter is null)
        {
            counter = new FieldDefinition(name, FieldAttributes.Public | FieldAttributes.Static, method.Module.TypeSystem.Int64);
            meter.Fields.Add(counter);
        }

        return counter;
    }

    private static void Instrument(MethodBody body, FieldDefinition[] counters)
    {
        body.SimplifyMacros();
        var original = body.Instructions.ToArray();
        var starts = BlockStarts(body);
        var il = body.GetILProcessor();
        var cost = 0L;
        foreach (var instruction in original.Reverse())
        {
            cost += instruction.OpCode.FlowControl == FlowControl.Call ? 1 + CallCost : 1;
            if (starts.Contains(instruction))
            {
                ChargeBefore(il, instruction, counters, cost);
                cost = 0;
            }
        }

        body.OptimizeMacros();
    }

    private static HashSet<Instruction> BlockStarts(MethodBody body)
    {
        HashSet<Instruction> starts = [body.Instructions[0]];
        foreach (var instruction in body.Instructions)
        {
            starts.UnionWith(instruction.Operand switch
            {
                Instruction target => [target],
                Instruction[] targets => targets,
                _ => [],
            });
            var leaves = instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw;
            if (leaves && instruction.Next is { } next)
            {
                starts.Add(next);
            }
        }

        return starts;
    }

    // Branches and handlers point at the block's first instruction, so that one becomes a nop and its work moves behind the charge.
    private static void ChargeBefore(ILProcessor il, Instruction first, FieldDefinition[] counters, long cost)
    {
        var moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (first.OpCode, first.Operand);
        (first.OpCode, first.Operand) = (OpCodes.Nop, null);
        il.InsertAfter(first, moved);
        foreach (var counter in counters)
        {
            il.InsertBefore(moved, Instruction.Create(OpCodes.Ldsfld, counter));
            il.InsertBefore(moved, Instruction.Create(OpCodes.Ldc_I8, cost));
            il.InsertBefore(moved, Instruction.Create(OpCodes.Add));
            il.InsertBefore(moved, Instruction.Create(OpCodes.Stsfld, counter));
        }
    }
}
