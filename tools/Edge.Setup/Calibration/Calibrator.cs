using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.Firmware.Configuration;
using Edge.IO;
using Edge.IO.Serial;

namespace Edge.Setup.Calibration;

/// <summary>Calibrates the box on a serial port, and saves the settings for <c>edge flash</c>.</summary>
internal static class Calibrator
{
    public static CalibrationResult Run(string? port, CalibrationGuide guide, string path, bool force, CancellationToken cancellation)
    {
        OutputFile.Check(path, force);
        using var box = BoxListener.Find(port, BoxFinder.UsualPatience, cancellation);
        while (guide.Result is null)
        {
            guide.Take(box.Next<Record>(BoxFinder.UsualPatience) ?? throw new UserException("The box has gone silent. Nothing was written."));
        }

        OutputFile.Write(path, SettingsFile.Write(guide.Result.ToSettings()), force);
        return guide.Result;
    }
}
