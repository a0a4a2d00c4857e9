import './ui/tokens.css';
import './ui/base.css';
import './ui/controls.css';
import './ui/layout.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { reportProblem } from './ui/notices';

// A refused request that nobody catches ends here, and its sentence is shown.
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  reportProblem(event.reason);
});

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
