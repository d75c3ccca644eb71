using GeoKrig.Cli;
using GeoKrig.Probe;
using GeoKrig.Server.Hosting;

var services = new ServiceSet(typeof(EchoRequest).Assembly, (host, runner) => host.Add(new ProbeHandler(runner)));
return ConsoleApp.Run(args, services);
