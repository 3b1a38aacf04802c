using System;
using System.Buffers.Binary;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Edge.Esp32.Tests.Interpreter;

/// <summary>The size of an assembly's byte code in a .pe file, in bytes.</summary>
internal static class ByteCode
{
    // Offsets in the interpreter's CLR_RECORD_ASSEMBLY: the starts of the byte code and of the table after it, and the padding between.
    private const int StartAt = 92;
    private const int NextStartAt = 96;
    private const int PaddingAt = 121;

    private const int HandlerBytes = 12;

    public static int In(ReadOnlySpan<byte> pe) =>
        BinaryPrimitives.ReadInt32LittleEndian(pe[NextStartAt..]) - BinaryPrimitives.ReadInt32LittleEndian(pe[StartAt..]) - pe[PaddingAt];

    /// <summary>What the metadata processor would make of a .dll, or of one namespace in it.</summary>
    public static int Predicted(string assembly, string? onlyNamespace = null)
    {
        using var module = ModuleDefinition.ReadModule(assembly);
        return module.Types.Where(type => onlyNamespace is null || type.Namespace == onlyNamespace).Sum(SizeOf);
    }

    private static int SizeOf(TypeDefinition type) =>
        type.Methods.Where(method => method.HasBody).Sum(method => SizeOf(method.Body)) + type.NestedTypes.Sum(SizeOf);

    // A method's exception handlers follow its code, and one byte counts them.
    private static int SizeOf(MethodBody body) =>
        body.Instructions.Sum(SizeOf) + (body.HasExceptionHandlers ? (HandlerBytes * body.ExceptionHandlers.Count) + 1 : 0);

    // The metadata processor shortens tokens and branch targets to two bytes, and a switch's count to one.
    private static int SizeOf(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineSwitch => 2 + (2 * ((Instruction[])instruction.Operand).Length),
        OperandType.InlineBrTarget or OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineString or OperandType.InlineType => instruction.OpCode.Size + 2,
        _ => instruction.GetSize(),
    };
}
