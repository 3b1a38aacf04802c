using Edge.Analysis.Records;

namespace Edge.Analysis.Tests.Records;

public sealed class AlertSpanTests
{
    [Fact]
    public void EventsThatAreDatedBackPairUpAndSortByTheirBeginning()
    {
        var spans = Of((50, "lead off", true), (30, "disconnection", true), (58, "disconnection", false), (58, "frozen", true), (61, "frozen", false), (55, "lead off", false));

        Assert.Equal([new("disconnection", 30, 58), new("lead off", 50, 55), new("frozen", 58, 61)], spans);
    }

    [Fact]
    public void ASpanThatIsOpenAtTheEndLastsUntilThen()
    {
        var span = Of((170, "suction", true)).Single();

        Assert.Equal((true, (170, 175)), (span.IsOpen, span.Within(175)));
    }

    [Fact]
    public void NoLengthIsInventedWhereAnEventWasLost()
    {
        var spans = Of((5, "gaps", false), (10, "frozen", true), (90, "frozen", true), (93, "frozen", false), (100, "suction", true), (400, "leak", false));

        Assert.Equal([new("gaps", null, 5), new("frozen", 10, null), new("frozen", 90, 93), new("suction", 100, null), new("leak", null, 400)], spans);
        Assert.Equal([null, null, (90, 93), null, null], spans.Select(span => span.Within(500)));
    }

    [Fact]
    public void ANoticeIsNoSpanAndEndsNone() => Assert.Equal([new("apnoea", 10, 40)], Of((10, "apnoea", true), (20, "link", null), (40, "apnoea", false)));

    private static List<AlertSpan> Of(params (double TimeS, string Name, bool? Active)[] events) =>
        AlertSpan.Of(events.Select(alert => new EventRecord { TimeS = alert.TimeS, Name = alert.Name, Active = alert.Active }));
}
