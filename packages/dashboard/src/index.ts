export { dashboard, type Dashboard, type DashboardOptions } from './dashboard';
