using Mono.Cecil;

namespace Edge.Boundaries.Tests;

[Collection(nameof(BuiltProject))]
public sealed class NameTests
{
    [Fact]
    public void NoTwoTypesOfTheProductShareAName()
    {
        // The board's own source is compiled on the desktop only by its tests. A program's entry point is always Program.
        var board = BuiltProject.Named("Edge.Esp32.Tests").Module.Types.Where(type => type.Namespace == "Edge.Esp32").ToList();
        var types = BuiltProject.Product.SelectMany(project => project.Module.Types).Concat(board)
            .Where(type => type.Namespace.StartsWith("Edge.", StringComparison.Ordinal) && type.Name != "Program");

        Assert.NotEmpty(board);
        Offences.AssertNone(types.GroupBy(WithoutArity).Where(same => same.Count() > 1).Select(same => string.Join(" and ", same.Select(type => type.FullName))));
    }

    private static string WithoutArity(TypeDefinition type) => type.Name.Split('`')[0];
}
