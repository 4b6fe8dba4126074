// The specs that Stryker runs for each mutant. As one file, they load Angular only once.
import fc from 'fast-check';
import '../src/runtime/delivery/delivery.spec';
import '../src/runtime/delivery/guarantees.spec';
import '../src/runtime/delivery/identity.spec';
import '../src/runtime/diagnostics/dev-checks/dev-checks.spec';
import '../src/runtime/diagnostics/dev-checks/shapes.spec';
import '../src/runtime/links/links.spec';
import '../src/runtime/diagnostics/parity/create-isolator.spec';
import '../src/runtime/diagnostics/parity/format-mismatch.spec';
import '../src/runtime/diagnostics/parity/parity.spec';
import '../src/runtime/diagnostics/parity/shadow.spec';
import '../src/runtime/providers/providers.spec';
import '../src/runtime/providers/start-up.spec';
import '../src/runtime/state/create-differ.spec';
import '../src/runtime/state/hosted-reducer.spec';
import '../src/runtime/state/patches.spec';
import '../src/runtime/state/same-slice.spec';
import '../src/runtime/state/several-mirrors.spec';
import '../src/runtime/state/shared-store.spec';
import '../src/runtime/state/state.spec';
import '../src/signals/provide-event-queue.spec';
import '../src/signals/to-sync-observable.spec';
import '../src/testing/as-reducer.spec';
import '../src/testing/testing.spec';
import '../src/runtime/diagnostics/trace/trace.spec';
// Last, because they are the slowest.
import '../src/runtime/state/no-lost-change.spec';
import '../src/runtime/state/twin.spec';
import '../src/signals/turns.spec';

fc.configureGlobal({ interruptAfterTimeLimit: 700 });
