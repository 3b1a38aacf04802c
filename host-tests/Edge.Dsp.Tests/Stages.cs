namespace Edge.Dsp.Tests;

internal static class Stages
{
    /// <summary>Steps a stage to its end, by default in small steps, so that its loops pause and resume.</summary>
    public static void Finish(this Stage stage, int budget = 470)
    {
        while (stage.Busy)
        {
            stage.Step(budget);
        }
    }
}
