namespace Edge.Boundaries.Tests;

internal static class Offences
{
    /// <summary>Lists them all in full, where <c>Assert.Empty</c> would cut the list short.</summary>
    public static void AssertNone(IEnumerable<string> offences)
    {
        var found = offences.Distinct().ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
    }
}
