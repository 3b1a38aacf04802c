using Edge.Dsp;
using Edge.Dsp.Breathing;
using Edge.Research.Synchrosqueezing;

namespace Edge.Analysis.Tests;

public class ExactFlowTransformTests
{
    [Fact]
    public void AClosedWindowIsAnalysedWhileTheNextOneFills()
    {
        var transform = new ExactFlowTransform(new SstSettings());
        for (var i = 0; i < 2 * Sampling.FramesPerWindow - 1; i++)
        {
            transform.Push(i < Sampling.FramesPerWindow ? (int)(3000 * Math.Cos(Math.Tau * i / 200)) : 9000);
        }

        var result = new FlowResult();
        transform.Begin(result, new WindowSpans());

        Assert.False(transform.Busy);
        Assert.Equal(1500, result.RateCentiBpm);
        Assert.InRange(result.AmplitudeMilliLpm, 29_900, 30_100);
    }

    [Fact]
    public void AWindowLongerThanThePipelinesIsRefused() =>
        Assert.Throws<UserException>(() => new ExactFlowTransform(new SstSettings { WindowSeconds = 181 }));
}
