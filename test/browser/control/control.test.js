import { usePortal } from './portal.js';
// One file, so that the suites share a build and a browser.
import './data.suite.js';
import './view.suite.js';
import './live.suite.js';
import './guest.suite.js';
import './worker.suite.js';
import './element.suite.js';

usePortal();
