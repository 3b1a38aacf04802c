using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Edge.Boundaries.Tests;

[Collection(nameof(BuiltProject))]
public sealed partial class MessageTests
{
    [Fact]
    public void OnlyTheToolNamesItsFlags()
    {
        var named = (
            from project in BuiltProject.Product
            from step in project.Code
            let text = step.Instruction.Operand as string
            where text is not null && Flag().IsMatch(text) && !IsForAnotherProgram(step.Method.DeclaringType, text)
            select (Assembly: project.Name, Place: $"{step.Method.DeclaringType.FullName}: {text}")).ToLookup(use => use.Assembly == "edge", use => use.Place);

        Assert.Contains("Edge.Cli.Flags: --force", named[true]);
        Offences.AssertNone(named[false]);
    }

    [Fact]
    public void NoMessageOrHintIsPutIntoAPlainString() => Offences.AssertNone(
        from project in BuiltProject.Product
        from step in project.Code
        let call = step.Instruction.Operand as GenericInstanceMethod
        where call?.DeclaringType.Name is "DefaultInterpolatedStringHandler" or "String"
        where call.GenericArguments.Any(type => type is { Namespace: "Edge.Recordings.Messages", Name: "Message" or "Hint" })
        select $"{step.Method.FullName} makes a string of a message or a hint, so the tool cannot put in its flag.");

    private static bool IsForAnotherProgram(TypeDefinition type, string text) =>
        type.Name == "NanoffCommands" || text.Contains("dotnet tool install", StringComparison.Ordinal);

    [GeneratedRegex(@"(?<![\w!(-])--[a-z]")]
    private static partial Regex Flag();
}
