// The specs that Stryker runs for each mutant. As one file, they load Angular only once.
import fc from 'fast-check';
import '../src/delivery/delivery.spec';
import '../src/delivery/guarantees.spec';
import '../src/delivery/identity.spec';
import '../src/dev-checks/dev-checks.spec';
import '../src/dev-checks/shapes.spec';
import '../src/links/links.spec';
import '../src/parity/create-isolator.spec';
import '../src/parity/format-mismatch.spec';
import '../src/parity/parity.spec';
import '../src/parity/shadow.spec';
import '../src/providers/providers.spec';
import '../src/start-up/start-up.spec';
import '../src/state/create-differ.spec';
import '../src/state/hosted-reducer.spec';
import '../src/state/patches.spec';
import '../src/state/same-slice.spec';
import '../src/state/several-mirrors.spec';
import '../src/state/shared-store.spec';
import '../src/state/state.spec';
import '../src/testing/as-reducer.spec';
import '../src/testing/testing.spec';
import '../src/trace/trace.spec';
// Last, because they are the slowest.
import '../src/state/no-lost-change.spec';
import '../src/state/twin.spec';

fc.configureGlobal({ interruptAfterTimeLimit: 700 });
