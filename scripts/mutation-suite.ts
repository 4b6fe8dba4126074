// The specs that Stryker runs for each mutant. As one file, they load Angular only once.
import fc from 'fast-check';
import '../delivery/delivery.spec';
import '../delivery/guarantees.spec';
import '../dev-checks/dev-checks.spec';
import '../links/links.spec';
import '../parity/parity.spec';
import '../providers/providers.spec';
import '../state/state.spec';
import '../trace/trace.spec';

fc.configureGlobal({ interruptAfterTimeLimit: 700 });
