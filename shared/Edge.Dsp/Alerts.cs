using Edge.Dsp.Heart;

namespace Edge.Dsp;

/// <summary>Tells the listener as lead off, disconnection and apnoea begin and end.</summary>
internal sealed class Alerts
{
    private readonly IPipelineListener _listener;
    private Reason _breathing;
    private bool _leadOff;

    public Alerts(IPipelineListener listener)
    {
        _listener = listener;
    }

    public void Reset()
    {
        _breathing = Reason.None;
        _leadOff = false;
    }

    /// <summary>Gives one alert at most, which bounds the cost; another follows at the next call. <paramref name="leadOff"/> is null where there is no ECG.</summary>
    public void Update(Reason breathing, LeadOffSpan leadOff, long timeMs)
    {
        // A gap or clipping hides whether an alert has ended.
        bool known = breathing != Reason.Gaps && breathing != Reason.Saturation;
        Reason alert = breathing == Reason.Disconnection || breathing == Reason.Apnoea ? breathing : Reason.None;
        if (leadOff != null && leadOff.Lasts(timeMs) != _leadOff)
        {
            _leadOff = !_leadOff;
            _listener.OnAlert(Reason.LeadOff, _leadOff, leadOff.EdgeMs(start: _leadOff));
        }
        else if (known && alert != _breathing)
        {
            bool begins = _breathing == Reason.None;
            _listener.OnAlert(begins ? alert : _breathing, begins, timeMs);
            _breathing = begins ? alert : Reason.None;
        }
    }
}
